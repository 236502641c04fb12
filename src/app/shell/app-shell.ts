import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Bookmark, BookOpen, Settings } from 'lucide';
import { AppElement } from '../widgets/app-element.js';
import { button } from '../widgets/controls.js';
import { message } from '../state/messages/editor.js';
import { installOffer } from '../state/installation.js';
import { announceSoon } from '../state/notices.js';
import { view } from '../state/navigation/view.js';
import { installButton } from './install-button.js';
import { navigation } from './navigation.js';
import { missingScreens, screenOf, titleOf } from './screens.js';
import { showSheet } from '../state/navigation/sheet-request.js';
import './shell.css';

/** The frame around every screen. It is as large as the visible part of the window, and never scrolls. */
@customElement('app-shell')
export class AppShell extends AppElement {
  constructor() {
    super();
    this.watch(installOffer, view, missingScreens);
    nameThePage();
    view.subscribe(() => {
      nameThePage();
      // A new title is not read out.
      announceSoon(`${titleOf(view.value)}.`);
    });
  }

  override render(): TemplateResult {
    return html`<div class="frame">
      <header>
        <h1><span>Sidetone</span></h1>
        <div class="tools">
          ${installButton(installOffer.value)}
          ${button('Chart', () => showSheet('chart'), { icon: BookOpen, look: 'icon-only quiet' })}
          ${button('Messages', () => showSheet('messages'), { icon: Bookmark, look: 'icon-only quiet' })}
          ${button('Settings', () => showSheet('settings'), { icon: Settings, look: 'icon-only quiet' })}
        </div>
      </header>
      ${navigation(view.value)}
      <main tabindex="-1"><notice-place></notice-place>${screenOf(view.value)}</main>
    </div>`;
  }

  protected override firstUpdated(): void {
    // With a real keyboard one can start typing at once. A phone's would cover the examples.
    const invitesTyping = message.value.draft.content === '' && matchMedia('(pointer: fine)').matches;
    const screen = invitesTyping ? this.querySelector<AppElement>('translate-screen') : null;
    this.querySelector('main')?.focus();
    void screen?.updateComplete.then(() => queueMicrotask(() => screen.focus()));
  }
}

function nameThePage(): void {
  document.title = `${titleOf(view.value)} · Sidetone`;
}
