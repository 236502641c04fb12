import { html, type TemplateResult } from 'lit';
import { addressOf, showView, type View } from '../state/navigation/view.js';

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
