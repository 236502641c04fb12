import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Bookmark, BookOpen, Settings } from 'lucide';
import { AppElement } from '../base/app-element.js';
import { button } from '../base/controls.js';
import { installOffer, pendingUpdate } from '../state/installation.js';
import { attempt } from '../state/notices.js';
import { view } from '../state/view.js';
import { installButton } from './install-button.js';
import { navigation } from './navigation.js';
import { screenOf } from './screens.js';
import { showSheet } from './sheets.js';
import './shell.css';

/** The frame around every screen. */
@customElement('app-shell')
export class AppShell extends AppElement {
  constructor() {
    super();
    this.watch(installOffer, pendingUpdate, view);
  }

  override render(): TemplateResult {
    return html`<header>
        <h1>Sidetone</h1>
        ${navigation(view.value)}
        <div class="tools">
          ${installButton(installOffer.value)}
          ${button('Chart', () => showSheet('chart'), { icon: BookOpen, look: 'icon-only quiet' })}
          ${button('Saved messages', () => showSheet('saved'), { icon: Bookmark, look: 'icon-only quiet' })}
          ${button('Settings', () => showSheet('settings'), { icon: Settings, look: 'icon-only quiet' })}
        </div>
      </header>
      <main>${this.#renderUpdate()}${screenOf(view.value)}</main>`;
  }

  #renderUpdate(): TemplateResult | typeof nothing {
    const update = pendingUpdate.value;
    if (!update) return nothing;
    return html`<div class="note update">
      <p>A new version is ready. Your text is kept.</p>
      ${button('Reload', () => attempt(update()), { look: 'quiet' })}
      ${button('Later', () => pendingUpdate.set(undefined), { look: 'quiet' })}
    </div>`;
  }
}
