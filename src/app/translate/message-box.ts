import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { AppElement } from '../base/app-element.js';
import { isTooLong, TOO_LONG, type Draft } from '../state/draft-format.js';
import { warn } from '../state/notices.js';

export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly look: 'problem' | 'current';
}

export interface Edit {
  readonly content: string;
  readonly caret: number;
  /** Nothing of the old content is left. */
  readonly isFresh: boolean;
}

// Highlights need a second copy of the text behind the box, which doubles the cost of a keystroke.
const LONGEST_HIGHLIGHTED = 5000;
const PLACEHOLDERS = { text: 'Type your name', morse: 'or type dots and dashes' };

/** The Text box or the Morse box. It fires `edit`, and refuses input past the limit. */
@customElement('message-box')
export class MessageBox extends AppElement {
  @property() kind: Draft['kind'] = 'text';
  @property({ attribute: false }) value = '';
  @property({ attribute: false }) highlights: readonly Highlight[] = [];
  @query('textarea') private box!: HTMLTextAreaElement;
  @query('.backdrop') private backdrop!: HTMLElement | null;

  #shown = '';
  #wasAllSelected = false;

  override focus(): void {
    this.box.focus();
  }

  select(start: number, end: number): void {
    this.box.setSelectionRange(start, end);
    // Browsers scroll to the selection only when the box gains focus.
    this.box.blur();
    this.box.focus();
  }

  /** Changes the text around the selection as typing would. `change` returns how much to delete and what to add. */
  type(change: (before: string, hasSelection: boolean) => readonly [deleted: number, added: string]): void {
    const { value, selectionStart, selectionEnd } = this.box;
    const [deleted, added] = change(value.slice(0, selectionStart), selectionEnd > selectionStart);
    this.box.setRangeText(added, Math.max(0, selectionStart - deleted), selectionEnd, 'end');
    this.#onInput();
    if (this.box.selectionEnd === this.box.value.length) this.box.scrollTop = this.box.scrollHeight;
  }

  override render(): TemplateResult {
    const isText = this.kind === 'text';
    const direction = isText ? 'auto' : 'ltr';
    const hasBackdrop = this.highlights.length > 0 && this.value.length <= LONGEST_HIGHLIGHTED;
    return html`${hasBackdrop ? html`<div class="backdrop" aria-hidden="true" dir=${direction}>${this.#marked()}</div>` : nothing}
      <textarea
        id="${this.kind}-box"
        dir=${direction}
        placeholder=${PLACEHOLDERS[this.kind]}
        spellcheck="false"
        autocomplete="off"
        autocorrect=${isText ? 'on' : 'off'}
        autocapitalize=${isText ? 'sentences' : 'off'}
        @beforeinput=${(event: InputEvent) => this.#onBeforeInput(event)}
        @input=${() => this.#onInput()}
        @scroll=${() => this.#alignBackdrop()}
      ></textarea>`;
  }

  protected override updated(changed: PropertyValues): void {
    // The box that is being typed in already holds the value, so its cursor and undo history are left alone.
    if (changed.has('value') && this.value !== this.#shown) this.box.value = this.#shown = this.value;
    this.#alignBackdrop();
  }

  #marked(): (string | TemplateResult)[] {
    const parts: (string | TemplateResult)[] = [];
    let from = 0;
    for (const { start, end, look } of [...this.highlights].sort((one, other) => one.start - other.start)) {
      if (start < from) continue;
      parts.push(this.value.slice(from, start), html`<mark class=${look}>${this.value.slice(start, end)}</mark>`);
      from = end;
    }
    // A last line end takes up a line only if something follows it.
    return [...parts, `${this.value.slice(from)} `];
  }

  #alignBackdrop(): void {
    if (this.backdrop) this.backdrop.scrollTop = this.box.scrollTop;
  }

  /** Refuses a huge paste before the browser spends seconds laying it out. */
  #onBeforeInput(event: InputEvent): void {
    this.#wasAllSelected = this.box.selectionEnd - this.box.selectionStart === this.#shown.length;
    if (!event.cancelable || !isTooLong(event.data ?? event.dataTransfer?.getData('text/plain') ?? '')) return;
    event.preventDefault();
    warn(`${TOO_LONG} Nothing was changed.`);
  }

  #onInput(): void {
    const { value: content, selectionEnd: caret } = this.box;
    if (isTooLong(content)) {
      const caretBefore = Math.max(0, caret - (content.length - this.#shown.length));
      this.box.value = this.#shown;
      this.box.setSelectionRange(caretBefore, caretBefore);
      return warn(`${TOO_LONG} Nothing was changed.`);
    }
    const isFresh = this.#wasAllSelected || this.#shown === '' || content === '';
    this.#wasAllSelected = false;
    this.#shown = content;
    this.dispatchEvent(new CustomEvent<Edit>('edit', { detail: { content, caret, isFresh } }));
  }
}
