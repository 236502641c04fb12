import { html, nothing, type TemplateResult } from 'lit';
import { attempt } from '../state/notices.js';
import type { View } from '../state/view.js';
import '../translate/translate-screen.js';

interface Screen {
  readonly content: TemplateResult;
  readonly load?: () => Promise<unknown>;
}

const SCREENS: Partial<Record<View, Screen>> = {
  translate: { content: html`<translate-screen></translate-screen>` },
  listen: { content: html`<listen-screen></listen-screen>`, load: () => import('../listen/listen-screen.js') },
  puzzle: { content: html`<puzzle-screen></puzzle-screen>`, load: () => import('../puzzle/puzzle-screen.js') },
};

/** A screen's element. If its code has yet to load, the element comes to life when it has. */
export function screenOf(view: View): TemplateResult | typeof nothing {
  const screen = SCREENS[view];
  if (screen?.load) attempt(screen.load());
  return screen?.content ?? nothing;
}
