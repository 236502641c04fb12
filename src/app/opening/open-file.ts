import { html, nothing } from 'lit';
import { ENCODINGS } from '../../opening/encodings.js';
import { beginOpening, openingWorkflow, type Opening, type OpeningNode } from '../../opening/opening.js';
import { choice } from '../widgets/choice.js';
import { button } from '../widgets/controls.js';
import { reasonOf } from '../wording/phrases.js';
import { ONE_AT_A_TIME, readIn } from '../state/waiting-files.js';
import { CHARACTER_LIMIT, withPlainLineEnds, type Draft } from '../state/messages/message.js';
import { draftNote } from '../state/messages/draft-note.js';
import { message } from '../state/messages/editor.js';
import { announce, reportFailure, warn } from '../state/notices.js';
import { isBackup } from '../state/backup/backup-file.js';
import { offerImport } from './backup-offer.js';
import { openDraft } from './open-text.js';
import './opening.css';

let running: AbortController | undefined;

/** Opens text in Translate and a recording or a film in Listen, and offers to import a backup. A second file cancels the first. */
export async function openFile(file: File, isOneOfMany: boolean): Promise<void> {
  // A file that cannot be read at all is reported below.
  if (await isBackup(file).catch(() => false)) return offerImport(file);
  const opening = beginOpening(file, CHARACTER_LIMIT);
  const opened = await run('identify', opening, file, isOneOfMany);
  if (!opened) return;
  const reading = opening.isGuess ? `, guessing that it is ${ENCODINGS[opening.encoding ?? '']}` : '';
  openDraft(opened, `Opened “${file.name}”${reading}.${isOneOfMany ? ` ${ONE_AT_A_TIME}` : ''}`);
  offerOtherWays(opening, file);
}

async function run(start: OpeningNode, opening: Opening, file: File, isOneOfMany = false): Promise<Draft | undefined> {
  const { name } = file;
  running?.abort();
  running = new AbortController();
  const result = await openingWorkflow.run(start, opening, running.signal);
  if (result.status === 'failed') {
    reportFailure(new Error(`“${name}” could not be read: ${reasonOf(result.error)}`, { cause: result.error }));
  }
  if (result.status !== 'finished') return undefined;
  const { outcome } = result;
  if (outcome.kind === 'audio') return void readIn('listen', { file, isOneOfMany });
  if (opening.kind?.mayHavePictures) return void readIn('watch', { file, isOneOfMany });
  if (outcome.kind === 'refused') return void warn(`“${name}” ${outcome.reason}. Nothing was changed.`);
  if (outcome.content.trim() === '') {
    return void warn(
      `“${name}” ${outcome.leftOut ? `holds no text, only ${outcome.leftOut}` : 'is empty'}. Nothing was changed.`,
    );
  }
  return { kind: outcome.kind, content: outcome.content };
}

/** Says what was guessed or left out, and lets the user overrule either. */
function offerOtherWays(opening: Opening, file: File): void {
  const { encoding = '', isGuess, leftOut, keepsMarkup } = opening;
  const reread = async (changes: Partial<Opening>): Promise<void> => {
    const other = { ...opening, ...changes };
    const opened = await run('decodeText', other, file);
    if (!opened) return;
    message.amend({ draft: withPlainLineEnds(opened) });
    offerOtherWays(other, file);
  };
  const encodings = choice(
    'Guessed encoding',
    encoding,
    Object.entries(ENCODINGS),
    (next) => void reread({ encoding: next }),
  );
  const said = leftOut ? `Left out ${leftOut}.` : 'This is the file as it was.';
  const markup = html`<div class="note">
    <p>${said}</p>
    ${button(leftOut ? 'Show original' : 'Show text alone', () => void reread({ keepsMarkup: !keepsMarkup }), { look: 'quiet' })}
  </div>`;
  if (leftOut || keepsMarkup) announce(said);
  draftNote.set({
    about: message.value.draft,
    content: html`${isGuess ? html`<div class="note encoding">${encodings}</div>` : nothing}${leftOut || keepsMarkup ? markup : nothing}`,
  });
}
