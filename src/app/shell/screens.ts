import { html, type TemplateResult } from 'lit';
import { isMissingCode } from '../../device/missing-code.js';
import { reportFailure } from '../state/notices.js';
import { Store } from '../state/store.js';
import { missingPart } from '../widgets/missing-part.js';
import type { View } from '../state/navigation/view.js';
import '../screens/translate/translate-screen.js';

interface Screen {
  readonly title: string;
  readonly content: TemplateResult;
  readonly load?: () => Promise<unknown>;
}

const practice: Omit<Screen, 'title'> = {
  content: html`<practice-screen></practice-screen>`,
  load: () => import('../screens/practice/practice-screen.js'),
};

const SCREENS: Record<View, Screen> = {
  receive: { ...practice, title: 'Practise receiving' },
  key: { ...practice, title: 'Practise sending' },
  handsfree: { ...practice, title: 'Hands-free' },
  translate: { title: 'Translate', content: html`<translate-screen></translate-screen>` },
  listen: {
    title: 'Listen',
    content: html`<listen-screen></listen-screen>`,
    load: () => import('../screens/listen/listen-screen.js'),
  },
  watch: {
    title: 'Watch a light',
    content: html`<watch-screen></watch-screen>`,
    load: () => import('../screens/listen/watch/watch-screen.js'),
  },
  puzzle: {
    title: 'Puzzle',
    content: html`<puzzle-screen></puzzle-screen>`,
    load: () => import('../screens/puzzle/puzzle-screen.js'),
  },
};

/** The screens whose code could not be fetched. */
export const missingScreens = new Store<readonly View[]>([]);

export function titleOf(view: View): string {
  return SCREENS[view].title;
}

/** A screen's element. If its code has yet to load, the element comes to life when it has. */
export function screenOf(view: View): TemplateResult {
  const screen = SCREENS[view];
  if (missingScreens.value.includes(view)) return missingPart();
  screen.load?.().catch((error: unknown) => {
    if (isMissingCode(error)) missingScreens.set([...missingScreens.value, view]);
    else reportFailure(error);
  });
  return screen.content;
}
