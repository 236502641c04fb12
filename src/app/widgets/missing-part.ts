import { html, type TemplateResult } from 'lit';
import { button } from './controls.js';

/** Stands in for a part of the app whose code could not be fetched. Only a reload makes a browser fetch it again. */
export function missingPart(): TemplateResult {
  return html`<div class="note" role="alert">
    <p>This part of Sidetone could not be loaded. It may have been updated, or need a connection.</p>
    ${button('Reload', () => location.reload(), { look: 'quiet' })}
  </div>`;
}
