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
