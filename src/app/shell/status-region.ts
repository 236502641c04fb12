import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { X } from 'lucide';
import { AppElement } from '../widgets/app-element.js';
import { button, keepFocus } from '../widgets/controls.js';
import { acceptNotice, announcement, dismiss, holdNotice, notice, type Notice } from '../state/notices.js';
import './notice.css';

/** The one place where the app speaks up. */
@customElement('status-region')
export class StatusRegion extends AppElement {
  constructor() {
    super();
    this.watch(notice, announcement);
  }

  override render(): TemplateResult {
    const [shown, spoken] = [notice.value, announcement.value];
    const hold = ({ type }: Event): void => holdNotice(type === 'pointerenter' || type === 'focusin');
    // The buttons lie outside the live region, or a screen reader would say them before the words.
    return html`<div
      class=${shown ? 'notice' : ''}
      @mousedown=${keepFocus}
      @pointerenter=${hold}
      @pointerleave=${hold}
      @focusin=${hold}
      @focusout=${hold}
    >
      <div role="status" aria-atomic="false">
        ${shown ? keyed(shown, html`<p>${shown.text}</p>`) : nothing}
        ${spoken ? keyed(spoken, html`<p class="visually-hidden">${spoken.text}</p>`) : nothing}
      </div>
      ${shown ? keyed(shown, renderButtons(shown)) : nothing}
    </div>`;
  }
}

const region = new StatusRegion();

/**
 * Where a screen or a sheet has room for a notice without covering or moving a control. The last one in the page
 * holds the status region, so an open sheet has it, since the screen behind is inert.
 */
@customElement('notice-place')
export class NoticePlace extends HTMLElement {
  connectedCallback(): void {
    queueMicrotask(placeRegion);
  }

  disconnectedCallback(): void {
    queueMicrotask(placeRegion);
  }
}

function placeRegion(): void {
  const place = [...document.querySelectorAll('notice-place')].at(-1);
  if (place === region.parentElement) return;
  // It was meant for where the user was, and would be read again here.
  announcement.set(undefined);
  place?.append(region);
}

function renderButtons({ kind, action }: Notice): TemplateResult {
  return html`${action ? button(action.label, acceptNotice, { look: 'quiet' }) : nothing}
  ${kind !== 'news' || action ? button('Dismiss', dismiss, { icon: X, look: 'icon-only quiet' }) : nothing}`;
}
