import { html, type TemplateResult } from 'lit';
import { ArrowLeftRight, Ear, GraduationCap } from 'lucide';
import { icon } from '../widgets/controls.js';
import { addressOf, showView, type View } from '../state/navigation/view.js';

const TABS = [
  { label: 'Translate', shape: ArrowLeftRight, views: ['translate'] },
  { label: 'Listen', shape: Ear, views: ['listen'] },
  { label: 'Practise', shape: GraduationCap, views: ['receive', 'key'] },
] as const;

export function navigation(current: View): TemplateResult {
  return html`<nav aria-label="Screens">
    ${TABS.map(({ label, shape, views }) =>
      viewLink(
        views[0],
        views.some((view) => view === current),
        html`${icon(shape)}${label}`,
      ),
    )}
  </nav>`;
}

/** A real link, which also opens in a new tab, and which changes the screen without loading the page again. */
export function viewLink(
  view: Exclude<View, 'puzzle'>,
  isCurrent: boolean,
  content: TemplateResult | string,
): TemplateResult {
  const onClick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (!isCurrent) showView(view);
  };
  return html`<a href=${addressOf(view)} aria-current=${isCurrent ? 'page' : 'false'} @click=${onClick}>${content}</a>`;
}
