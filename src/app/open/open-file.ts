import { html } from 'lit';
import { ENCODINGS } from '../../opening/encodings.js';
import { beginOpening, openingWorkflow, type Opening, type OpeningNode } from '../../opening/opening.js';
import { choice } from '../base/choice.js';
import { reasonOf } from '../base/wording.js';
import { waitingRecording } from '../listen/waiting-recording.js';
import { CHARACTER_LIMIT, type Draft } from '../state/draft-format.js';
import { draft, draftNote } from '../state/draft.js';
import { amendCopy, currentDraft, bringBack, replaceDraft } from '../state/earlier-drafts.js';
import { notify, warn } from '../state/notices.js';
import { player } from '../state/playback.js';
import { showView } from '../state/view.js';
import './open.css';

let running: AbortController | undefined;

/** Opens text into the editor, and a recording in Listen. A second file cancels the first. */
export async function openFile(file: File): Promise<void> {
  const opening = beginOpening(file, CHARACTER_LIMIT);
  const opened = await run('identify', opening, file);
  if (!opened) return;
  const before = currentDraft();
  player.stop();
  showView('translate');
  replaceDraft(opened);
  if (opening.isGuess) offerEncodings(opening, file);
  const reading = opening.isGuess ? `, guessing that it is ${ENCODINGS[opening.encoding ?? '']}` : '';
  notify(`Opened “${file.name}”${reading}.`, { label: 'Undo', run: () => bringBack(before) });
}

async function run(start: OpeningNode, opening: Opening, file: File): Promise<Draft | undefined> {
  const { name } = file;
  running?.abort();
  running = new AbortController();
  const result = await openingWorkflow.run(start, opening, running.signal);
  if (result.status === 'failed') warn(`“${name}” could not be read: ${reasonOf(result.error)}`);
  if (result.status !== 'finished') return undefined;
  const { outcome } = result;
  if (outcome.kind === 'audio') {
    showView('listen');
    return void waitingRecording.set(file);
  }
  if (outcome.kind === 'refused') return void warn(`“${name}” ${outcome.reason}. Nothing was changed.`);
  if (outcome.content.trim() === '') return void warn(`“${name}” is empty. Nothing was changed.`);
  return { kind: outcome.kind, content: outcome.content };
}

function offerEncodings(opening: Opening, file: File): void {
  const reread = async (encoding: string): Promise<void> => {
    const other = { ...opening, encoding };
    const opened = await run('decodeText', other, file);
    if (!opened) return;
    amendCopy(opened);
    offerEncodings(other, file);
  };
  const encodings = choice(
    'Guessed encoding',
    opening.encoding ?? '',
    Object.entries(ENCODINGS),
    (next) => void reread(next),
  );
  draftNote.set({ about: draft.value, content: html`<div class="note encoding">${encodings}</div>` });
}
