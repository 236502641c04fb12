import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { X } from 'lucide';
import { AppElement } from '../base/app-element.js';
import { button } from '../base/controls.js';
import { dismiss, notices, type Notice } from '../state/notices.js';

/** The one place where the app speaks up. */
@customElement('status-region')
export class StatusRegion extends AppElement {
  constructor() {
    super();
    this.watch(notices);
  }

  override render(): TemplateResult {
    return html`<div role="status" aria-atomic="false">
      ${repeat(notices.value, (notice) => notice, renderNotice)}
    </div>`;
  }
}

function renderNotice(notice: Notice): TemplateResult {
  const { text, kind, action } = notice;
  if (kind === 'spoken') return html`<p class="visually-hidden">${text}</p>`;
  const act = (): void => {
    dismiss(notice);
    action?.run();
  };
  const canDismiss = kind === 'problem' || action;
  return html`<div class="notice">
    <p>${text}</p>
    ${action ? button(action.label, act, { look: 'quiet' }) : nothing}
    ${canDismiss ? button('Dismiss', () => dismiss(notice), { icon: X, look: 'icon-only quiet' }) : nothing}
  </div>`;
}
