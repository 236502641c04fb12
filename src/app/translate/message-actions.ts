import { html, type TemplateResult } from 'lit';
import { BookmarkPlus, Download, Lightbulb, Share2 } from 'lucide';
import { button } from '../base/controls.js';
import { showSheet } from '../shell/sheets.js';
import { attempt } from '../state/notices.js';

/** The ways in which a message can leave the screen. */
export function messageActions(isEmpty: boolean): TemplateResult {
  const look = 'quiet';
  const save = (): void => attempt(import('../saved/save-draft.js').then((saving) => saving.saveCurrentMessage()));
  return html`<div class="message-actions">
    ${button('Outputs', () => showSheet('outputs'), { icon: Lightbulb, look })}
    ${button('Share', () => showSheet('share'), { icon: Share2, look, disabled: isEmpty })}
    ${button('Download', () => showSheet('download'), { icon: Download, look, disabled: isEmpty })}
    ${button('Save', save, { icon: BookmarkPlus, look, disabled: isEmpty })}
  </div>`;
}
