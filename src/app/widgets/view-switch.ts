import { html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { view, type View } from '../state/navigation/view.js';
import { viewLink } from './view-link.js';
import './view-switch.css';

let isSwitching = false;

/** A row of links among the views of one tab. */
export function viewSwitch(
  label: string,
  views: readonly (readonly [view: Exclude<View, 'puzzle'>, label: string])[],
): TemplateResult {
  const note = (event: MouseEvent): void => void (isSwitching = event.detail === 0);
  return html`<nav class="parts" aria-label=${label} @click=${note} ${ref(keepFocus)}>
    ${views.map(([each, name]) => viewLink(each, each === view.value, name))}
  </nav>`;
}

/** The next view may draw a switch of its own, and a keyboard's place should be the same in it. */
function keepFocus(row: Element | undefined): void {
  if (!row || !isSwitching) return;
  isSwitching = false;
  queueMicrotask(() => row.querySelector<HTMLElement>('[aria-current=page]')?.focus());
}
