import { Store } from '../store.js';
import { pushAddress } from './history-steps.js';
import { withoutTrailingPunctuation } from './trailing-punctuation.js';
import { dismiss } from '../notices.js';

const NAMED_VIEWS = ['listen', 'watch', 'receive', 'key', 'handsfree'] as const;
export type View = 'translate' | 'puzzle' | (typeof NAMED_VIEWS)[number];

export const view = new Store(viewIn(location.hash));
view.subscribe(dismiss);

export function viewIn(fragment: string): View {
  // A puzzle's link that was cut short may hold no more than the start of `puzzle-length`.
  if (/[#&]puzzle\b/.test(fragment)) return 'puzzle';
  const named = withoutTrailingPunctuation(new URLSearchParams(fragment.slice(1)).get('view') ?? '');
  return NAMED_VIEWS.find((name) => name === named) ?? 'translate';
}

export function addressOf(shown: View): string {
  return location.pathname + location.search + (shown === 'translate' ? '' : `#view=${shown}`);
}

/** Goes to a screen at once, and leaves a step for the Back button. */
export function showView(next: Exclude<View, 'puzzle'>): void {
  if (next === view.value) return;
  pushAddress(addressOf(next));
  view.set(next);
}
