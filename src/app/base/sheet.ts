import { html, render, type TemplateResult } from 'lit';
import { X } from 'lucide';
import { button } from './controls.js';

/** Shows content in a modal sheet, and resolves when it has closed. */
export function openSheet(title: string, content: TemplateResult, look = ''): Promise<void> {
  const dialog = Object.assign(document.createElement('dialog'), { className: `sheet ${look}`, ariaLabel: title });
  render(
    html`<div class="sheet-head">
        <h2>${title}</h2>
        ${button('Close', () => dialog.close(), { icon: X, look: 'icon-only quiet' })}
      </div>
      <div class="sheet-body">${content}</div>`,
    dialog,
  );
  // Only a press that starts on the backdrop closes it, not a drag that ends there.
  let pressedBackdrop = false;
  dialog.addEventListener('pointerdown', ({ target }) => (pressedBackdrop = target === dialog));
  dialog.addEventListener('click', ({ target }) => target === dialog && pressedBackdrop && dialog.close());
  return showModal(dialog);
}

/** A modal makes the rest of the page inert, so the one status region moves in with it. */
export function showModal(dialog: HTMLDialogElement): Promise<void> {
  const status = document.querySelector('status-region');
  document.body.append(dialog);
  if (status) dialog.append(status);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      if (status) ([...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body).append(status);
      dialog.remove();
      resolve();
    });
  });
}

export function closeSheet(inside: Element): void {
  inside.closest('dialog')?.close();
}

/** While one is, the screen behind it must leave the keyboard and the focus alone. */
export function isSheetOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}
