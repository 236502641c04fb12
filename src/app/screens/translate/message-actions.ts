import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { BookmarkPlus, Copy, Download, Share2 } from 'lucide';
import { AppElement } from '../../widgets/app-element.js';
import { copy } from '../../widgets/clipboard.js';
import { button, keepFocus } from '../../widgets/controls.js';
import { showSheet } from '../../state/navigation/sheet-request.js';
import { translation } from '../../state/messages/current-translation.js';
import { attempt } from '../../state/notices.js';

/** The ways in which a message can leave the screen. */
@customElement('message-actions')
export class MessageActions extends AppElement {
  override render(): TemplateResult {
    const look = 'quiet icon-only';
    const save = (): void =>
      attempt(import('../../state/messages/save-message.js').then((saving) => saving.saveOpenMessage()));
    // If the Morse box lost the focus, its keys would go, and these would move between press and release.
    const stay = (event: Event): void => {
      if (document.activeElement?.id === 'morse-box') keepFocus(event);
    };
    return html`<div class="message-actions" @mousedown=${stay}>
      ${button('Save', save, { icon: BookmarkPlus, look })}
      ${button('Download', () => showSheet('download'), { icon: Download, look })}
      ${button('Share', () => showSheet('share'), { icon: Share2, look })}
      ${button('Copy', () => attempt(copy(translation.value.morse, 'Morse')), { icon: Copy, look: 'quiet' })}
    </div>`;
  }
}
