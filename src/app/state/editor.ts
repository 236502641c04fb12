import { findChange } from '../../morse/text-change.js';
import { EMPTY_DRAFT, isAlike, withPlainLineEnds, type Draft, type Message } from './message.js';
import { createMessage, OpenMessage } from './open-message.js';
import { UndoHistory } from './undo-history.js';

// What happens to the message in Translate. Whatever would replace or mangle it starts a new one instead.

export interface Edit {
  readonly kind: Draft['kind'];
  readonly content: string;
  /** What the box showed until now. */
  readonly before: string;
  /** All of that was selected. */
  readonly replacesAll: boolean;
  /** The alphabet that the message was in. */
  readonly alphabet: string;
}

// Deleting this many characters at once, if they are half of the message, may well be a slip.
const LARGE_CUT = 20;
const TYPING_PAUSE_MS = 1000;

export const message = new OpenMessage('translate');
export const undoHistory = new UndoHistory<Message>();

/** Set by the first edit in the other box: the message that it was made from, and what that box showed of it. */
let origin: { readonly message: Message; readonly shown: string; readonly forkId: string } | undefined;
let lastEdit = { at: -Infinity, isInsertion: true };

/** Opens a link, a file or the like as a new message. */
export function startMessage(draft: Draft, settings: Message['settings'] = {}): void {
  openMessage(createMessage(withPlainLineEnds(draft), settings));
}

/** Takes up a message, and leaves the current one in Recent. */
export function openMessage(next: Message): void {
  if (isAlike(next, message.value)) return;
  undoHistory.remember(message.value);
  lastEdit.at = -Infinity;
  message.replace(next);
}

export function edit({ kind, content, before, replacesAll, alphabet }: Edit): void {
  const current = message.value;
  if (origin?.forkId === current.id && kind === current.draft.kind && content === origin.shown) {
    undoHistory.remember(current);
    return message.discardFor(origin.message);
  }
  const { start, oldEnd, newEnd } = findChange(before, content);
  const [removed, added] = [oldEnd - start, newEnd - start];
  const isFirst = current.draft.content === '';
  const isFresh = isFirst || replacesAll || (content === '' && removed > 1);
  // Morse that came from Russian text is still Russian after an edit.
  const draft: Draft =
    content === '' ? EMPTY_DRAFT : { kind, content, ...(kind === 'morse' && !isFresh && { alphabet }) };
  const settings = isFirst || !(isFresh || content === '') ? current.settings : {};
  const isOtherBox = kind !== current.draft.kind;

  const isKeystroke = Math.abs(added - removed) <= 3;
  const now = { at: isKeystroke ? performance.now() : -Infinity, isInsertion: added >= removed };
  if (isFresh || isOtherBox || (removed >= LARGE_CUT && 2 * removed >= before.length)) {
    openMessage(createMessage(draft, settings));
    if (isOtherBox && !isFresh) origin = { message: current, shown: before, forkId: message.value.id };
  } else {
    const goesOn = isKeystroke && now.isInsertion === lastEdit.isInsertion && now.at - lastEdit.at < TYPING_PAUSE_MS;
    if (!goesOn) undoHistory.remember(current);
    message.amend({ draft, settings });
  }
  lastEdit = now;
}

/** Undoes or redoes typing and changes of message alike. */
export function travel(direction: 'undo' | 'redo'): void {
  const next = undoHistory[direction](message.value);
  lastEdit.at = -Infinity;
  if (next?.id === message.value.id) message.amend(next);
  else if (next) message.replace(next);
}
