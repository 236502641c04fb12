import { html, type TemplateResult } from 'lit';
import { ArrowLeftRight, Ear, GraduationCap } from 'lucide';
import { icon } from '../widgets/controls.js';
import type { View } from '../state/navigation/view.js';
import { viewLink } from '../widgets/view-link.js';

const TABS = [
  { label: 'Translate', shape: ArrowLeftRight, views: ['translate'] },
  { label: 'Listen', shape: Ear, views: ['listen', 'watch'] },
  { label: 'Practise', shape: GraduationCap, views: ['receive', 'key', 'handsfree'] },
] as const;

/** A tab opens where it was left. */
const lastViews = new Map<string, Exclude<View, 'puzzle'>>();

export function navigation(current: View): TemplateResult {
  return html`<nav aria-label="Screens">
    ${TABS.map(({ label, shape, views }) => {
      const shown = views.find((view) => view === current);
      if (shown) lastViews.set(label, shown);
      return viewLink(lastViews.get(label) ?? views[0], shown !== undefined, html`${icon(shape)}${label}`);
    })}
  </nav>`;
}
