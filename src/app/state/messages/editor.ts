// The message in Translate. This carries out the rules of edit-reducer.ts.
import { createId } from '../../../device/storage/create-id.js';
import { KEPT_IN_RECENT } from '../../wording/phrases.js';
import { notify, undoAction } from '../notices.js';
import { ownSettings } from '../settings/own-settings.js';
import { reduceEdit, type Edit, type EditorState, type Effect } from './edit-reducer.js';
import { settingsAsRead } from './kept-alphabet.js';
import { isAlike, withPlainLineEnds, type Draft, type Message } from './message.js';
import { createMessage, keepInRecent, OpenMessage } from './open-message.js';
import { findRecent } from './recent.js';
import { UndoHistory } from './undo-history.js';

export const message = new OpenMessage('translate', () => ownSettings.value.alphabet);
export const undoHistory = new UndoHistory<Message>();

let state: EditorState = {};

/** Opens a link, a file or the like as a new message. */
export function startMessage(draft: Draft, settings: Message['settings'] = {}): void {
  openMessage(createMessage(withPlainLineEnds(draft), settings));
}

/** Opens a message, and leaves the current one in Recent. */
export function openMessage(next: Message): void {
  const opened = asLeft(next);
  if (isAlike(opened, message.value)) return;
  undoHistory.remember(message.value);
  endRun();
  message.replace(opened);
}

/** A message that comes back from Recent does so in the alphabet that it was left in. */
export function asLeft(next: Message): Message {
  const stored = findRecent(next.id);
  return stored ? { ...next, settings: settingsAsRead({ ...stored, ...next }) } : next;
}

export function edit(change: Edit): void {
  const result = reduceEdit(state, change, { current: message.value, time: performance.now(), newId: createId() });
  result.effects.forEach(carryOut);
  state = result.state;
}

/** Makes the next edit a new step to undo. */
export function endRun(): void {
  state = { ...state, run: undefined };
}

function carryOut(effect: Effect): void {
  switch (effect.type) {
    case 'add-undo-step':
      return undoHistory.remember(message.value);
    case 'amend':
      return message.amend(effect.changes);
    case 'open':
      return openMessage(effect.message);
    case 'replace':
      return message.replace(effect.message);
    case 'discard-for':
      return message.discardFor(effect.message);
    case 'keep-in-recent':
      return keepInRecent(effect.draft, effect.settings);
    case 'offer-undo':
      return notify(
        KEPT_IN_RECENT,
        undoAction(() => openMessage(effect.message)),
      );
  }
}
