import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { BookmarkPlus, Check, Pencil, Trash2 } from 'lucide';
import { AppElement } from '../../widgets/app-element.js';
import { button, keepFocus, valueOf } from '../../widgets/controls.js';
import { count } from '../../wording/phrases.js';
import type { DatedMessage } from '../../state/messages/message.js';
import { attempt, notify } from '../../state/notices.js';
import { settingsAsRead } from '../../state/messages/kept-alphabet.js';
import { saveMessage } from '../../state/messages/save-message.js';
import { renameSaved, type SavedMessage } from '../../state/messages/saved-messages.js';
import { describeSettings, describeTime, titleOf } from '../../state/messages/descriptions.js';

// Shorter messages show whole in their title.
const COUNTED_FROM = 40;

/** A message in Recent or Saved. It fires `open`, `remove` and `restore`. */
@customElement('message-row')
export class MessageRow extends AppElement {
  @property({ attribute: false }) message!: DatedMessage | SavedMessage;
  @property({ attribute: false }) isOpen = false;
  /** A removed message keeps its row for now, so that no other slides under the finger. */
  @property({ attribute: false }) isRemoved = false;
  /** Present while it is being renamed. */
  @state() private newName: string | undefined;
  #nameBefore = '';

  override render(): TemplateResult {
    const { message } = this;
    const isSaved = 'name' in message;
    const title = titleOf(message);
    const name = (isSaved && message.name) || title;
    if (this.isRemoved) {
      return html`<p class="one-line">${isSaved ? 'Deleted' : 'Forgot'} <bdi>${name}</bdi></p>
        ${button('Undo', () => this.#fire('restore'), { look: 'quiet undo' })}`;
    }
    if (this.newName !== undefined) return this.#renderRenaming(name);
    const { length } = message.draft.content;
    const details = [
      this.isOpen && 'Open now',
      message.draft.incomplete && 'Incomplete',
      name !== title && title,
      ...describeSettings(message.settings),
      message.draft.kind === 'morse' ? 'Morse' : length > COUNTED_FROM && count(length, 'character'),
      describeTime(isSaved ? message.savedAt : message.changedAt),
    ];
    const summary = details.filter(Boolean).join(' · ');
    const look = 'icon-only quiet';
    return html`<button
        type="button"
        class="quiet open"
        aria-label="Open ${name}"
        aria-description=${summary}
        @click=${() => this.#fire('open')}
      >
        <bdi class="one-line">${name}</bdi><small class="one-line">${summary}</small>
      </button>
      ${
        isSaved
          ? button(`Rename ${name}`, () => this.#setName(name), { icon: Pencil, look })
          : button(
              `Save ${name}`,
              () => attempt(saveMessage({ ...message, settings: settingsAsRead(message) }).then(notify)),
              { icon: BookmarkPlus, look },
            )
      }
      ${button(`${isSaved ? 'Delete' : 'Forget'} ${name}`, () => this.#fire('remove'), { icon: Trash2, look })}`;
  }

  #renderRenaming(name: string): TemplateResult {
    const finish = (): void => this.#setName(undefined);
    const onKey = (event: KeyboardEvent): void => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
      event.preventDefault();
      if (event.key === 'Escape') this.#rename(this.#nameBefore);
      finish();
    };
    return html`<input
        type="text"
        aria-label="Name"
        dir="auto"
        maxlength="200"
        enterkeyhint="done"
        value=${this.#nameBefore || name}
        @input=${(event: Event) => this.#rename((this.newName = valueOf(event)).trim() || this.#nameBefore)}
        @keydown=${onKey}
      />
      <span class="undo" @mousedown=${keepFocus}
        >${button('Keep this name', finish, { icon: Check, look: 'icon-only quiet' })}</span
      >`;
  }

  /** At every key, since a page that is closing cannot finish a write. */
  #rename(name: string): void {
    const { message } = this;
    if (!('name' in message) || name === message.name) return;
    this.message = { ...message, name };
    attempt(renameSaved(message, name));
  }

  #setName(name: string | undefined): void {
    this.newName = name;
    if ('name' in this.message) this.#nameBefore = this.message.name;
    this.#focusSoon();
  }

  #fire(type: 'open' | 'remove' | 'restore'): void {
    this.dispatchEvent(new Event(type));
    if (type !== 'open') this.#focusSoon();
  }

  /** Once the row and its list have been drawn again. */
  #focusSoon(): void {
    requestAnimationFrame(() => {
      this.querySelector<HTMLElement>('input, button')?.focus();
      this.querySelector('input')?.select();
    });
  }
}
