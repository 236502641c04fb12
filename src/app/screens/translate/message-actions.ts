import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { BookmarkPlus, Copy, Download, Share2 } from 'lucide';
import { AppElement } from '../../widgets/app-element.js';
import { copy } from '../../widgets/clipboard.js';
import { button } from '../../widgets/controls.js';
import { showSheet } from '../../state/navigation/sheet-request.js';
import { translation } from '../../state/messages/current-translation.js';
import { keepMorseKeys } from './morse-pad.js';
import { attempt } from '../../state/notices.js';

/** The ways in which a message can leave the screen. */
@customElement('message-actions')
export class MessageActions extends AppElement {
  override render(): TemplateResult {
    const look = 'quiet icon-only';
    const save = (): void =>
      attempt(import('../../state/messages/save-message.js').then((saving) => saving.saveOpenMessage()));
    return html`<div class="message-actions" @mousedown=${keepMorseKeys}>
      ${button('Save', save, { icon: BookmarkPlus, look })}
      ${button('Download', () => showSheet('download'), { icon: Download, look })}
      ${button('Share', () => showSheet('share'), { icon: Share2, look })}
      ${button('Copy', () => attempt(copy(translation.value.morse, 'Morse')), { icon: Copy, look: 'quiet' })}
    </div>`;
  }
}
