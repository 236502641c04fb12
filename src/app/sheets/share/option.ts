import { html, type TemplateResult } from 'lit';
import type { IconNode } from 'lucide';
import { icon } from '../../widgets/controls.js';
import { attempt } from '../../state/notices.js';
import './share.css';

/** A large button with a line of explanation. */
export function option(label: string, hint: string, shape: IconNode, act: () => Promise<void> | void): TemplateResult {
  return html`<button
    type="button"
    class="option"
    aria-label=${label}
    aria-description=${hint}
    @click=${() => attempt((async () => act())())}
  >
    ${icon(shape)}<span>${label}<small>${hint}</small></span>
  </button>`;
}
