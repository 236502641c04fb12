import { isMissingCode, MissingCodeError } from '../../device/missing-code.js';
import { Store } from './store.js';
import { reasonOf } from '../wording/phrases.js';

export interface Notice {
  readonly text: string;
  /** An `offer` waits for an answer. The others go by themselves. */
  readonly kind: 'news' | 'problem' | 'offer';
  /** Lets other code recognise the notice without reading its text. */
  readonly topic?: 'interruption';
  readonly action?: {
    readonly label: string;
    run(): void;
    /** Ctrl+Z does this too, where no text box has the focus. */
    readonly isUndo?: boolean;
    /** It undoes what Translate's own history knows nothing of, so the Undo key comes here first. */
    readonly takesUndoKey?: boolean;
  };
}

const SHOWN_MS = { news: 4000, withAction: 15_000 };
const SPOKEN_MS = 4000;
const SETTLE_MS = 500;

/** The one notice that shows. */
export const notice = new Store<Notice | undefined>(undefined);
/** For screen readers alone, where the screen already shows the same. */
export const announcement = new Store<{ readonly text: string } | undefined>(undefined);

/** The answer to what the user did last. It comes before anything that they did not ask for. */
let answer: Notice | undefined;
let unasked: readonly Notice[] = [];
let soon: ReturnType<typeof setTimeout> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function undoAction(run: () => void): NonNullable<Notice['action']> {
  return { label: 'Undo', run, isUndo: true };
}

export function notify(text: string, action?: Notice['action']): void {
  answer = { text, kind: 'news', action };
  showNext();
}

export function warn(text: string, action?: Notice['action'], topic?: Notice['topic']): void {
  answer = { text, kind: 'problem', action, topic };
  announcement.set(undefined);
  showNext();
}

/** Something that the user did not ask about. It waits its turn, though a problem goes before other such notices. */
export function mention(next: Notice): void {
  if (unasked.some(({ text }) => text === next.text)) return;
  unasked = next.kind === 'problem' ? [next, ...unasked] : [...unasked, next];
  showNext();
}

export function announce(text: string): void {
  const spoken = { text };
  clearTimeout(soon);
  announcement.set(spoken);
  setTimeout(() => announcement.value === spoken && announcement.set(undefined), SPOKEN_MS);
}

/** For when the page is being rearranged: a live region that has just moved is not heard. Anything newer wins. */
export function announceSoon(text: string): void {
  clearTimeout(soon);
  soon = setTimeout(() => announce(text), SETTLE_MS);
}

/** Drops what is about to be announced, for when the user has gone elsewhere. */
export function cancelAnnouncement(): void {
  clearTimeout(soon);
}

/** Ends the notice that shows. */
export function dismiss(): void {
  unasked = unasked.filter((other) => other !== notice.value);
  dismissAnswer();
}

/** For when the user has moved on from whatever it answered. */
export function dismissAnswer(): void {
  answer = undefined;
  showNext();
}

/** Does what the notice that shows offers. */
export function acceptNotice(): void {
  const action = notice.value?.action;
  dismiss();
  action?.run();
  if (action?.isUndo) announce('Undone.');
}

/** For when the user tries again, which makes the report of the last failure stale. */
export function dismissProblem(): void {
  if (answer?.kind === 'problem') dismissAnswer();
}

/** A notice that is being pointed at or has the focus stays. */
export function holdNotice(isHeld: boolean): void {
  clearTimeout(timer);
  const shown = notice.value;
  if (!shown || isHeld || shown.kind === 'offer') return;
  timer = setTimeout(dismiss, shown.kind === 'news' && !shown.action ? SHOWN_MS.news : SHOWN_MS.withAction);
}

/** Lets work run on, and tells the user if it fails. */
export function attempt(work: Promise<unknown>): void {
  work.catch(reportFailure);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** Cancelling is not failing. */
export function reportFailure(error: unknown): void {
  if (isCancellation(error)) return;
  if (!isMissingCode(error)) return warn(reasonOf(error));
  const reload = { label: 'Reload', run: () => location.reload() };
  const what = error instanceof MissingCodeError ? error.message : 'That part of Sidetone could not be loaded.';
  warn(`${what} It may have been updated, or need a connection.`, reload);
}

function showNext(): void {
  // News that has been pushed aside is stale by the time there is room again.
  if (answer && notice.value?.kind === 'news') unasked = unasked.filter((other) => other !== notice.value);
  notice.set(answer ?? unasked.at(0));
}

notice.subscribe(() => holdNotice(false));
