import { html, render, type TemplateResult } from 'lit';
import { X } from 'lucide';
import { cancelAnnouncement, dismissAnswer, notice } from '../state/notices.js';
import { button } from './controls.js';
import { closeModal, showModal } from './modal.js';
import './sheet.css';

/** Shows content in a modal sheet, and resolves when it has closed. */
export async function openSheet(title: string, content: TemplateResult, look = ''): Promise<void> {
  const dialog = Object.assign(document.createElement('dialog'), { className: `sheet ${look}` });
  dialog.setAttribute('aria-label', title);
  // Without the frame, which its id keeps in the accessibility tree, Orca jumps to the first menu in the sheet.
  render(
    html`<div class="sheet-frame" id="sheet">
      <div class="sheet-head">
        <h2>${title}</h2>
        ${button('Close', () => closeModal(dialog), { icon: X, look: 'icon-only quiet' })}
      </div>
      <notice-place></notice-place>
      <div class="sheet-body">${content}</div>
    </div>`,
    dialog,
  );
  // Only a press that starts on the backdrop closes it, not a drag that ends there.
  let pressedBackdrop = false;
  dialog.addEventListener('pointerdown', ({ target }) => (pressedBackdrop = target === dialog));
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog && pressedBackdrop) closeModal(dialog);
  });
  dismissAnswer();
  cancelAnnouncement();
  const isOpen = new AbortController();
  // A sheet that can still grow upwards takes the notice at its top, so that its controls stay where they are.
  notice.subscribe(() => {
    const body = dialog.querySelector('.sheet-body');
    if (dialog.querySelector('.notice') || !body) return;
    dialog.classList.toggle('full', body.scrollHeight > body.clientHeight);
  }, isOpen.signal);
  await showModal(dialog);
  isOpen.abort();
}
