import { isLargeCut } from './edit-reducer.js';
import { asLeft, endRun, message, undoHistory } from './editor.js';
import type { Message } from './message.js';
import { createMessage } from './open-message.js';
import { findRecent } from './recent.js';

// Undo takes back a little typing in place. Any other earlier state of a message is shown as a copy, so that Recent
// keeps the message as it was last written. The copy is dropped at the next Undo or Redo, unless it has been edited.

interface Position {
  /** The entry of the history that is on screen. */
  readonly step: Message;
  /** Its message as it was last written. */
  readonly latest: Message;
  /** `editing` until Undo leaves the message that was being written; after that, what the screen holds. */
  readonly mode: 'editing' | 'original' | 'copy';
  readonly shown: Message;
}

/** Where Undo and Redo have led, until anything else changes the text. */
let position: Position | undefined;
message.subscribe(() => {
  const { id, draft } = message.value;
  if (id !== position?.shown.id || draft !== position.shown.draft) position = undefined;
});

/** Undoes or redoes typing and changes of message alike. */
export function travel(direction: 'undo' | 'redo'): void {
  const current = message.value;
  const from: Position = position ?? { step: current, latest: current, mode: 'editing', shown: current };
  const step = undoHistory[direction](from.mode === 'copy' ? from.step : current);
  endRun();
  if (!step) return;

  const { length } = from.latest.draft.content;
  if (from.mode === 'editing' && step.id === current.id && !isLargeCut(length - step.draft.content.length, length)) {
    message.amend(step);
    // Text that Undo has brought back counts as written.
    const latest = step.draft.content.length > length ? step : from.latest;
    position = { step, latest, mode: 'editing', shown: message.value };
    return;
  }

  const latest = step.id === from.latest.id ? from.latest : (findRecent(step.id) ?? step);
  const isCopy = latest.draft.content !== step.draft.content;
  const { draft, settings } = asLeft(step);
  const next = isCopy ? createMessage(draft, settings) : { ...step, settings };
  if (from.mode === 'editing') message.amend({ draft: from.latest.draft });
  if (from.mode === 'copy') message.discardFor(next);
  else message.replace(next);
  position = { step, latest, mode: isCopy ? 'copy' : 'original', shown: message.value };
}
