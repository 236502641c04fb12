import { html, type TemplateResult } from 'lit';
import { Delete, Space, type IconNode } from 'lucide';
import { button, keepFocus } from '../../widgets/controls.js';
import type { MessageBox } from './message-box.js';

const DOT: IconNode = [['path', { d: 'M12 12h.01', 'stroke-width': '7' }]];
const DASH: IconNode = [['path', { d: 'M4 12h16', 'stroke-width': '6' }]];
const TERM_GAP = ' / ';

/** Keys for a touch screen, where dots and dashes lie deep in the keyboard. A second gap ends the word. */
export function morsePad(box: () => MessageBox): TemplateResult {
  const key = (label: string, icon: IconNode, change: Parameters<MessageBox['type']>[0]): TemplateResult =>
    button(label, () => box().type(change), { icon, look: 'icon-only' });
  // The cursor stays in the box, and the keyboard stays as it is.
  return html`<div class="morse-pad" @mousedown=${keepFocus}>
    ${key('Dot', DOT, () => [0, '.'])} ${key('Dash', DASH, () => [0, '-'])}
    ${key('Gap', Space, (before) => (before.endsWith(TERM_GAP) ? [0, ''] : before.endsWith(' ') ? [1, TERM_GAP] : [0, ' ']))}
    ${key('Delete', Delete, (before, hasSelection) => [hasSelection ? 0 : lastKeyLength(before), ''])}
  </div>`;
}

function lastKeyLength(text: string): number {
  return text.endsWith(TERM_GAP) ? TERM_GAP.length : ([...text.slice(-2)].at(-1)?.length ?? 0);
}
