import { Store } from '../base/store.js';
import { loadMessage, stop } from './playback.js';

const NAMED_VIEWS = ['listen', 'receive', 'key'] as const;
export type View = 'translate' | 'puzzle' | (typeof NAMED_VIEWS)[number];

export const view = new Store(viewIn(location.hash));
// A screen that plays a message loads its own. Elsewhere a headset's button must find nothing to play.
view.subscribe(() => {
  stop();
  loadMessage({ encodedTerms: [] });
});

export function viewIn(fragment: string): View {
  const parts = new URLSearchParams(fragment.slice(1));
  return parts.has('puzzle') ? 'puzzle' : (NAMED_VIEWS.find((name) => name === parts.get('view')) ?? 'translate');
}

export function addressOf(shown: View): string {
  return location.pathname + location.search + (shown === 'translate' ? '' : `#view=${shown}`);
}

/** Goes to a screen at once, and leaves a step for the Back button. */
export function showView(next: Exclude<View, 'puzzle'>): void {
  if (next === view.value) return;
  history.pushState(null, '', addressOf(next));
  view.set(next);
}
