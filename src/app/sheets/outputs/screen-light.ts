import { html, render } from 'lit';
import type { Output } from '../../../device/outputs/output.js';
import { closeModal, showModal } from '../../widgets/modal.js';
import './screen-light.css';

/** The whole screen as a lamp, and as one large button that ends the flashing. For the torch alone it stays dark. */
export class ScreenLight implements Output {
  readonly #dialog = Object.assign(document.createElement('dialog'), {
    className: 'screen-light',
    ariaLabel: 'Flashing light',
  });
  #isClosed = false;

  constructor(onEnd: () => void) {
    render(
      html`<button type="button" @click=${onEnd}>Tap anywhere, or press Escape, to end the light</button>`,
      this.#dialog,
    );
    void showModal(this.#dialog).then(() => this.#isClosed || onEnd());
  }

  keyDown(): void {
    this.#dialog.classList.add('lit');
  }

  keyUp(): void {
    this.#dialog.classList.remove('lit');
  }

  close(): void {
    this.#isClosed = true;
    closeModal(this.#dialog);
  }
}
