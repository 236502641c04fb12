import { html, type TemplateResult } from 'lit';
import { attempt } from '../state/notices.js';
import type { View } from '../state/view.js';
import '../translate/translate-screen.js';

interface Screen {
  readonly title: string;
  readonly content: TemplateResult;
  readonly load?: () => Promise<unknown>;
}

const practise: Omit<Screen, 'title'> = {
  content: html`<practise-screen></practise-screen>`,
  load: () => import('../practise/practise-screen.js'),
};

const SCREENS: Record<View, Screen> = {
  receive: { ...practise, title: 'Practise receiving' },
  key: { ...practise, title: 'Practise sending' },
  translate: { title: 'Translate', content: html`<translate-screen></translate-screen>` },
  listen: {
    title: 'Listen',
    content: html`<listen-screen></listen-screen>`,
    load: () => import('../listen/listen-screen.js'),
  },
  puzzle: {
    title: 'Puzzle',
    content: html`<puzzle-screen></puzzle-screen>`,
    load: () => import('../puzzle/puzzle-screen.js'),
  },
};

export function titleOf(view: View): string {
  return SCREENS[view].title;
}

/** A screen's element. If its code has yet to load, the element comes to life when it has. */
export function screenOf(view: View): TemplateResult {
  const screen = SCREENS[view];
  if (screen.load) attempt(screen.load());
  return screen.content;
}
