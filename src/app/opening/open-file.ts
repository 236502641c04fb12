import { html } from 'lit';
import { ENCODINGS } from '../../opening/encodings.js';
import { beginOpening, openingWorkflow, type Opening, type OpeningNode } from '../../opening/opening.js';
import { choice } from '../widgets/choice.js';
import { reasonOf } from '../wording/phrases.js';
import { waitingRecording } from '../state/waiting-recording.js';
import { CHARACTER_LIMIT, withPlainLineEnds, type Draft } from '../state/messages/message.js';
import { draftNote } from '../state/messages/draft-note.js';
import { message } from '../state/messages/editor.js';
import { warn } from '../state/notices.js';
import { showView } from '../state/navigation/view.js';
import { isBackup } from '../state/backup/backup-file.js';
import { offerImport } from './backup-offer.js';
import { openDraft } from './open-text.js';
import './opening.css';

let running: AbortController | undefined;

/** Opens text in Translate and a recording in Listen, and offers to import a backup. A second file cancels the first. */
export async function openFile(file: File, isOneOfMany: boolean): Promise<void> {
  // A file that cannot be read at all is reported below.
  if (await isBackup(file).catch(() => false)) return offerImport(file);
  const opening = beginOpening(file, CHARACTER_LIMIT);
  const opened = await run('identify', opening, file);
  if (!opened) return;
  const reading = opening.isGuess ? `, guessing that it is ${ENCODINGS[opening.encoding ?? '']}` : '';
  openDraft(opened, `Opened “${file.name}”${reading}.${isOneOfMany ? ' Sidetone opens one file at a time.' : ''}`);
  if (opening.isGuess) offerEncodings(opening, file);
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
    message.amend({ draft: withPlainLineEnds(opened) });
    offerEncodings(other, file);
  };
  const encodings = choice(
    'Guessed encoding',
    opening.encoding ?? '',
    Object.entries(ENCODINGS),
    (next) => void reread(next),
  );
  draftNote.set({ about: message.value.draft, content: html`<div class="note encoding">${encodings}</div>` });
}
