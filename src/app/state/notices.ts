import { Store } from '../base/store.js';
import { reasonOf } from '../base/wording.js';

export interface Notice {
  readonly text: string;
  /** `spoken` is for screen readers alone, where the screen already shows the same. */
  readonly kind: 'news' | 'problem' | 'spoken';
  readonly action?: { readonly label: string; run(): void };
}

const MOST_SHOWN = 3;
const SHOWN_MS = { news: 4000, problem: 12_000, spoken: 4000 };
const ACTION_MS = 15_000;

export const notices = new Store<readonly Notice[]>([]);

export function notify(text: string, action?: Notice['action']): void {
  post({ text, kind: 'news', action });
}

export function warn(text: string, action?: Notice['action']): void {
  post({ text, kind: 'problem', action });
}

export function announce(text: string): void {
  post({ text, kind: 'spoken' });
}

export function dismiss(notice: Notice): void {
  notices.set(notices.value.filter((other) => other !== notice));
}

/** Lets work run on, and tells the user if it fails. Cancelling is not failing. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (error instanceof DOMException && error.name === 'AbortError') return;
    const reason = reasonOf(error);
    const isMissingCode = /dynamically imported module|module script failed|preload CSS/i.test(reason);
    warn(isMissingCode ? 'That part of Sidetone could not be loaded. Go online and reload the page.' : reason);
  });
}

function post(notice: Notice): void {
  // News goes stale at once; a problem or an offer stays for its time.
  const kept = notices.value.filter(
    ({ text, kind, action }) => text !== notice.text && (kind === 'problem' || action || kind !== notice.kind),
  );
  notices.set([...kept, notice].slice(-MOST_SHOWN));
  setTimeout(() => dismiss(notice), notice.action ? ACTION_MS : SHOWN_MS[notice.kind]);
}
