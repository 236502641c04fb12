// The rules for typing in Translate, as a pure function. An edit that would replace a message, or destroy much of it,
// starts a new message, so that the old one stays in Recent.
import { findChange } from '../../../morse/text/text-change.js';
import { EMPTY_DRAFT, type Draft, type Message } from './message.js';
import { conventionsAfterEdit } from './morse-reading.js';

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

/** What the editor remembers between edits. */
export interface EditorState {
  /** The first edit in the other box makes a copy. This is the original, what that box showed of it, and the copy's id. */
  readonly fork?: { readonly original: Message; readonly shown: string; readonly copyId: string };
  /** The latest unbroken run of insertions or deletions. `from` is the message before it, until Recent has that. */
  readonly run?: { readonly from?: Message; readonly isDeleting: boolean; readonly time: number };
  /** The open message when it was longest, since it may be deleted in stages. */
  readonly longest?: Message;
}

/** What the reducer needs to know of the world. */
export interface EditContext {
  readonly current: Message;
  /** In milliseconds, from any origin. */
  readonly time: number;
  /** The id to give a new message, if one is needed. */
  readonly newId: string;
}

/** A step for the caller to carry out. The steps must be done in order. */
export type Effect =
  | { readonly type: 'add-undo-step' }
  | { readonly type: 'amend'; readonly changes: Partial<Message> }
  /** Leaves the open message in Recent and opens this one, with a step for Undo, unless the two are alike. */
  | { readonly type: 'open'; readonly message: Message }
  /** Leaves the open message in Recent and opens this one. */
  | { readonly type: 'replace'; readonly message: Message }
  /** Opens this message and keeps nothing of the open one. */
  | { readonly type: 'discard-for'; readonly message: Message }
  | { readonly type: 'keep-in-recent'; readonly draft: Draft; readonly settings: Message['settings'] }
  | { readonly type: 'offer-undo'; readonly message: Message };

export interface EditResult {
  readonly state: EditorState;
  readonly effects: readonly Effect[];
}

// Losing this many characters, at once or under a held Backspace, destroys a message if they are half of it.
const LARGE_CUT = 12;
// One edit that removes this many characters, of several words or with no space among them, is more than typing.
const PASSAGE = { spaced: 10, unspaced: 24 };
// A copy of a longer message at every cut would soon push the rest out of Recent.
const LONGEST_COPIED = 10_000;
// The most characters that one key adds or deletes.
const KEYSTROKE = 3;
const TYPING_PAUSE_MS = 1000;

export function reduceEdit(state: EditorState, edit: Edit, context: EditContext): EditResult {
  const { kind, content, before, replacesAll, revisesComposition } = edit;
  const { current, time, newId } = context;
  const { fork, run } = state;
  const isSameBox = kind === current.draft.kind;
  if (fork?.copyId === current.id && isSameBox && content === fork.shown) {
    return { state, effects: [{ type: 'add-undo-step' }, { type: 'discard-for', message: fork.original }] };
  }

  const isFirst = current.draft.content === '';
  const isFresh = isFirst || replacesAll;
  const draft: Draft =
    content === '' ? EMPTY_DRAFT : { kind, content, ...(kind === 'morse' && !isFresh && keptMeaning(edit, current)) };
  if (revisesComposition && !isFirst && isSameBox) {
    // What it removes was never the user's text, so neither Recent nor Undo should have it.
    return { state: { ...state, run: run && { ...run, time } }, effects: [{ type: 'amend', changes: { draft } }] };
  }

  const settings = isFirst || !(replacesAll || content === '') ? current.settings : {};
  const edited = { id: newId, draft, settings };
  if (isSameBox && !isFresh) return editInPlace(state, edit, edited, context);
  return {
    state: {
      ...state,
      fork: isFresh ? fork : { original: current, shown: before, copyId: newId },
      run: { isDeleting: false, time },
    },
    effects: [{ type: 'open', message: edited }],
  };
}

/** Whether losing so many characters destroys a message of some length. */
export function isLargeCut(lost: number, length: number): boolean {
  return lost >= LARGE_CUT && 2 * lost >= length;
}

/** Morse that came from Russian text is still Russian after an edit, and its gaps keep their meaning. */
function keptMeaning({ content, before, alphabet }: Edit, current: Message): Pick<Draft, 'alphabet' | 'conventions'> {
  const conventions = conventionsAfterEdit({ content: before, conventions: current.draft.conventions }, content);
  return { alphabet, ...(conventions && { conventions }) };
}

/** An edit within the message. Typing a word, or deleting without a break, is one step to undo. */
function editInPlace(state: EditorState, edit: Edit, edited: Message, { current, time }: EditContext): EditResult {
  const { content, before } = edit;
  const { draft, settings } = edited;
  const { start, oldEnd, newEnd } = findChange(before, content);
  const growth = newEnd - oldEnd;
  const isDeleting = growth < 0;
  const run = state.run?.isDeleting === isDeleting ? state.run : undefined;
  const endsWord = !isDeleting && /\s/.test(content[newEnd - 1] ?? '');
  const startsStep = !run || time - run.time > TYPING_PAUSE_MS || Math.abs(growth) > KEYSTROKE || endsWord;

  const from = isDeleting && run ? run.from : current;
  const wasLonger = state.longest?.id === current.id && before.length < state.longest.draft.content.length;
  const longest = wasLonger ? state.longest : current;
  const destroyed = [from, from && longest].find((earlier) => {
    const length = earlier?.draft.content.length ?? 0;
    const lost = Math.max(length - content.length, oldEnd - start);
    return length > 1 && (content === '' || isLargeCut(lost, length));
  });
  const cut = before.slice(start, oldEnd);
  const isPassage = cut.length >= (/\S\s+\S/.test(cut) ? PASSAGE.spaced : PASSAGE.unspaced);
  const kept = destroyed ?? (isPassage && before.length <= LONGEST_COPIED ? current : undefined);

  const effects: Effect[] = startsStep ? [{ type: 'add-undo-step' }] : [];
  if (kept) {
    effects.push({ type: 'amend', changes: kept }, { type: 'replace', message: edited });
  } else {
    if (isPassage) effects.push({ type: 'keep-in-recent', draft: { ...draft, content: cut }, settings });
    effects.push({ type: 'amend', changes: { draft, settings } });
  }
  if (isPassage) effects.push({ type: 'offer-undo', message: current });
  return { state: { ...state, longest, run: { from: kept ? undefined : from, isDeleting, time } }, effects };
}
