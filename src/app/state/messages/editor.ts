import { findChange } from '../../../morse/text/text-change.js';
import { notify } from '../notices.js';
import { ownSettings } from '../settings/own-settings.js';
import { settingsAsRead } from './kept-alphabet.js';
import { EMPTY_DRAFT, isAlike, withPlainLineEnds, type Draft, type Message } from './message.js';
import { createMessage, keepInRecent, OpenMessage } from './open-message.js';
import { findRecent } from './recent.js';
import { morseReader } from './translator-parts.js';
import { UndoHistory } from './undo-history.js';

// What happens to the message in Translate. Whatever would replace or mangle it starts a new one instead.

export interface Edit {
  readonly kind: Draft['kind'];
  readonly content: string;
  /** What the box showed until now. */
  readonly before: string;
  /** All of that was selected. */
  readonly replacesAll: boolean;
  /** It changes only what an input method is composing, as when pinyin is turned into characters. */
  readonly revisesComposition: boolean;
  /** The alphabet that the message was in. */
  readonly alphabet: string;
}

// Losing this many characters, at once or under a held Backspace, mangles a message if they are half of it.
const LARGE_CUT = 12;
// One edit that takes this many characters, of several words or with no space among them, is more than typing.
const PASSAGE = { spaced: 10, unspaced: 24 };
// A copy of a longer message at every cut would soon push the rest out of Recent.
const LONGEST_COPIED = 10_000;
// The most that one key adds or deletes.
const KEYSTROKE = 3;
const TYPING_PAUSE_MS = 1000;

export const message = new OpenMessage('translate', () => ownSettings.value.alphabet);
export const undoHistory = new UndoHistory<Message>();

/** Set by the first edit in the other box: the message that it was made from, and what that box showed of it. */
let origin: { readonly message: Message; readonly shown: string; readonly forkId: string } | undefined;
/** The latest edits of one kind. `from` is the message before them, until Recent has been given that. */
let run: { readonly from?: Message; readonly isDeleting: boolean; readonly at: number } | undefined;
/** The open message when it was longest, since it may be deleted in stages. */
let longest: Message | undefined;

/** Opens a link, a file or the like as a new message. */
export function startMessage(draft: Draft, settings: Message['settings'] = {}): void {
  openMessage(createMessage(withPlainLineEnds(draft), settings));
}

/** Takes up a message, and leaves the current one in Recent. */
export function openMessage(next: Message): void {
  const opened = asLeft(next);
  if (isAlike(opened, message.value)) return;
  undoHistory.remember(message.value);
  run = undefined;
  message.replace(opened);
}

/** A message that comes back from Recent does so in the alphabet that it was left in. */
export function asLeft(next: Message): Message {
  const stored = findRecent(next.id);
  return stored ? { ...next, settings: settingsAsRead({ ...stored, ...next }) } : next;
}

export function edit(change: Edit): void {
  const { kind, content, before, replacesAll, revisesComposition } = change;
  const current = message.value;
  if (origin?.forkId === current.id && kind === current.draft.kind && content === origin.shown) {
    undoHistory.remember(current);
    return message.discardFor(origin.message);
  }
  const isFirst = current.draft.content === '';
  const isFresh = isFirst || replacesAll;
  const draft: Draft =
    content === '' ? EMPTY_DRAFT : { kind, content, ...(kind === 'morse' && !isFresh && keptMeaning(change)) };
  if (revisesComposition && !isFirst && kind === current.draft.kind) {
    // What it removes was never the user's text, so neither Recent nor Undo should have it.
    run &&= { ...run, at: performance.now() };
    return message.amend({ draft });
  }
  const settings = isFirst || !(replacesAll || content === '') ? current.settings : {};
  if (isFresh || kind !== current.draft.kind) {
    openMessage(createMessage(draft, settings));
    if (!isFresh) origin = { message: current, shown: before, forkId: message.value.id };
    run = { isDeleting: false, at: performance.now() };
  } else {
    continueRun(change, draft, settings);
  }
}

/** Morse that came from Russian text is still Russian after an edit, and its gaps still part what they parted. */
function keptMeaning({ content, before, alphabet }: Edit): Pick<Draft, 'alphabet' | 'conventions'> {
  const written = { content: before, conventions: message.value.draft.conventions };
  const conventions = morseReader.value?.conventionsAfterEdit(written, content);
  return { alphabet, ...(conventions && { conventions }) };
}

/** An edit within the message. Typing a word, or deleting without a break, is one step to undo. */
function continueRun({ content, before }: Edit, draft: Draft, settings: Message['settings']): void {
  const { start, oldEnd, newEnd } = findChange(before, content);
  const growth = newEnd - oldEnd;
  const isDeleting = growth < 0;
  const last = run?.isDeleting === isDeleting ? run : undefined;
  const at = performance.now();
  const startsWord = !isDeleting && /\s/.test(content[newEnd - 1] ?? '');
  if (!last || at - last.at > TYPING_PAUSE_MS || Math.abs(growth) > KEYSTROKE || startsWord) {
    undoHistory.remember(message.value);
  }
  run = { from: isDeleting && last ? last.from : message.value, isDeleting, at };

  const current = message.value;
  if (longest?.id !== current.id || before.length >= longest.draft.content.length) longest = current;
  const mangled = [run.from, run.from && longest].find((earlier) => {
    const length = earlier?.draft.content.length ?? 0;
    const lost = Math.max(length - content.length, oldEnd - start);
    return length > 1 && (content === '' || isLargeCut(lost, length));
  });
  const cut = before.slice(start, oldEnd);
  const isPassage = cut.length >= (/\S\s+\S/.test(cut) ? PASSAGE.spaced : PASSAGE.unspaced);
  const kept = mangled ?? (isPassage && before.length <= LONGEST_COPIED && current);
  if (kept) {
    message.amend(kept);
    message.replace(createMessage(draft, settings));
    run = { ...run, from: undefined };
  } else {
    if (isPassage) keepInRecent({ ...draft, content: cut }, settings);
    message.amend({ draft, settings });
  }
  if (isPassage) notify('The earlier text is kept in Recent.', { label: 'Undo', run: () => openMessage(current) });
}

/** Whether losing so many characters mangles a message of some length. */
export function isLargeCut(lost: number, length: number): boolean {
  return lost >= LARGE_CUT && 2 * lost >= length;
}

/** Makes the next edit a new step to undo. */
export function endRun(): void {
  run = undefined;
}
