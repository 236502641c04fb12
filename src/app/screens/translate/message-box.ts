import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { AppElement } from '../../widgets/app-element.js';
import type { Edit } from '../../state/messages/edit-reducer.js';
import { isTooLong, TOO_LONG, type Draft } from '../../state/messages/message.js';
import { warn } from '../../state/notices.js';
import { markUp, type Highlight } from './highlights.js';
import { insetsForWholeLines } from './whole-lines.js';
import type * as Wrapping from './wrapped-offsets.js';
import './message-box.css';
import { findChange } from '../../../morse/text/text-change.js';
import { clamp } from '../../../morse/helpers/clamp.js';

export type BoxEdit = Pick<Edit, 'content' | 'before' | 'replacesAll' | 'revisesComposition'>;
type Selection = readonly [start: number, end: number];

// Highlights need a second copy of the text behind the box, which doubles the cost of a keystroke.
const LONGEST_HIGHLIGHTED = 5000;
const PLACEHOLDERS = { text: 'Type your name', morse: 'or type Morse' };

/** The Text box, and the base of the Morse box. It fires `edit` and `caret`, and refuses input past the limit. */
@customElement('message-box')
export class MessageBox extends AppElement {
  @property() kind: Draft['kind'] = 'text';
  @property({ attribute: false }) value = '';
  @property({ attribute: false }) highlights: readonly Highlight[] = [];
  /** While the other box is written in or played: how far through this one to keep in view, from 0 to 1. */
  @property({ attribute: false }) followedShare: number | undefined;
  @query('textarea') protected box!: HTMLTextAreaElement;
  /** Only for a box that adds line ends of its own, so that first paint can do without. */
  protected readonly wrapping?: Pick<typeof Wrapping, 'toPlain' | 'toWrapped' | 'toPlainEdit'>;
  @query('.backdrop') private backdrop!: HTMLElement | null;

  /** What was last given or typed. */
  #content = '';
  /** The same as the textarea holds it, which may be with line ends that are not the user's. */
  #held = '';
  #selectedBefore: Selection = [0, 0];
  #replacesAll = false;
  #isComposing = false;
  /** The latest composition of an input method: the content around it, and whether it has changed anything yet. */
  #composition = { around: '', hasBegun: false };

  constructor() {
    super();
    this.watchSize(
      () => [this],
      () => this.#fitLines(),
    );
  }

  get selection(): Selection {
    const plain = (offset: number): number => this.wrapping?.toPlain(this.#held, this.#content, offset) ?? offset;
    return [plain(this.box.selectionStart), plain(this.box.selectionEnd)];
  }

  get hasFocus(): boolean {
    return document.activeElement === this.box;
  }

  override focus(): void {
    this.box.focus();
  }

  select(start: number, end: number): void {
    this.box.focus();
    this.#select([start, end]);
    // Browsers scroll to the selection only when the box gains focus.
    this.box.blur();
    this.box.focus();
  }

  /** Changes the text around the selection as typing would. `change` returns how much to delete and what to add. */
  type(change: (before: string, hasSelection: boolean) => readonly [deleted: number, added: string]): void {
    const [start, end] = this.selection;
    const [deleted, added] = change(this.#content.slice(0, start), end > start);
    const head = this.#content.slice(0, Math.max(0, start - deleted)) + added;
    this.#noteSelection();
    this.#accept(head + this.#content.slice(end), head.length);
  }

  override render(): TemplateResult {
    const isText = this.kind === 'text';
    return html`${this.renderBackdrop()}
      <textarea
        id="${this.kind}-box"
        class=${isText && this.value.length > LONGEST_HIGHLIGHTED ? 'long' : ''}
        dir=${isText ? directionOf(this.value) : 'ltr'}
        placeholder=${PLACEHOLDERS[this.kind]}
        spellcheck="false"
        autocomplete="off"
        autocorrect=${isText ? 'on' : 'off'}
        autocapitalize=${isText ? 'sentences' : 'off'}
        @compositionstart=${() => this.#setComposing(true)}
        @compositionend=${() => this.#setComposing(false)}
        @beforeinput=${(event: InputEvent) => this.#onBeforeInput(event)}
        @input=${(event: InputEvent) => this.#onInput(event)}
        @focus=${() => this.#onFocus()}
        @click=${() => this.#fireCaret()}
        @keyup=${({ key }: KeyboardEvent) => /^(Arrow|Page|Home|End)/.test(key) && this.#fireCaret()}
        @scroll=${() => this.onScroll()}
      ></textarea>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('value') && this.value !== this.#content) {
      this.#hold(this.value);
      if (this.kind === 'text' && this.value.length <= LONGEST_HIGHLIGHTED) this.box.scrollTop = 0;
    } else if (!this.#isComposing && this.display(this.#content) !== this.#held) {
      this.#hold(this.#content, this.selection);
    }
    this.follow(changed);
  }

  /** Scrolls to the letter that is being heard, or written in the other box. */
  protected follow(changed: PropertyValues): void {
    const { box, followedShare } = this;
    const heard = this.querySelector<HTMLElement>('mark.current');
    if (heard && !this.hasFocus) {
      const line = this.#lineHeight;
      const top = line * Math.round(heard.offsetTop / line);
      box.scrollTop = clamp(box.scrollTop, top + line - box.clientHeight, top);
    } else if (followedShare !== undefined && (changed.has('value') || changed.has('followedShare'))) {
      const line = this.#lineHeight;
      box.scrollTop = line * Math.round((followedShare * (box.scrollHeight - box.clientHeight)) / line);
    }
    this.onScroll();
  }

  /** What the textarea is to hold for some content. */
  protected display(content: string): string {
    return content;
  }

  protected renderBackdrop(): TemplateResult | typeof nothing {
    if (this.highlights.length === 0 || this.value.length > LONGEST_HIGHLIGHTED) return nothing;
    return html`<div class="backdrop" aria-hidden="true" dir="auto">${markUp(this.value, this.highlights)}</div>`;
  }

  protected onScroll(): void {
    if (this.backdrop) this.backdrop.scrollTop = this.box.scrollTop;
  }

  get #lineHeight(): number {
    return parseFloat(getComputedStyle(this.box).lineHeight);
  }

  /** In landscape the box takes whatever height is left, which is seldom a whole number of lines. */
  #fitLines(): void {
    const { top, bottom } = insetsForWholeLines(this.getBoundingClientRect().height, this.#lineHeight);
    this.style.setProperty('--inset-top', `${top}px`);
    this.style.setProperty('--inset-bottom', `${bottom}px`);
  }

  #hold(content: string, selection?: Selection): void {
    this.#content = content;
    this.box.value = this.#held = this.display(content);
    // Safari would move the focus to a box whose selection is set.
    if (selection && this.hasFocus) this.#select(selection);
  }

  #select([start, end]: Selection): void {
    const held = (offset: number): number => this.wrapping?.toWrapped(this.#held, this.#content, offset) ?? offset;
    this.box.setSelectionRange(held(start), held(end));
  }

  #noteSelection(): void {
    const [start, end] = (this.#selectedBefore = [this.box.selectionStart, this.box.selectionEnd]);
    this.#replacesAll = end - start === this.#held.length;
  }

  /** A phone's keyboard selects and replaces the word that it is composing, at every letter. */
  #setComposing(isComposing: boolean): void {
    if (isComposing) {
      const [start, end] = this.selection;
      this.#composition = { around: this.#content.slice(0, start) + this.#content.slice(end), hasBegun: false };
      this.#noteSelection();
    }
    this.#isComposing = isComposing;
    this.requestUpdate();
  }

  /** Refuses a huge paste before the browser spends seconds laying it out. */
  #onBeforeInput(event: InputEvent): void {
    if (!this.#isComposing && event.inputType !== 'insertReplacementText') this.#noteSelection();
    if (!event.cancelable || !isTooLong(event.data ?? event.dataTransfer?.getData('text/plain') ?? '')) return;
    event.preventDefault();
    warn(`${TOO_LONG} Nothing was changed.`);
  }

  #onInput({ inputType }: InputEvent): void {
    const { value: typed, selectionEnd: caret } = this.box;
    const [held, before] = [this.#held, this.#content];
    this.#held = typed;
    // Some browsers send the committed text only after the composition has ended.
    const isComposed = this.#isComposing || /Composition/.test(inputType);
    if (held === before || !this.wrapping) return this.#accept(typed, caret, typed, isComposed);
    const edit = this.wrapping.toPlainEdit(held, before, typed, this.#selectedBefore[0], caret, inputType);
    this.#accept(...edit, this.#isComposing ? typed : undefined, isComposed);
  }

  /** A composition's first edit may replace a selection, and a phone's keyboard also composes over words that were there. */
  #revisesComposition(content: string): boolean {
    const { around, hasBegun } = this.#composition;
    const { start, oldEnd } = findChange(around, content);
    this.#composition = { around, hasBegun: true };
    return hasBegun && start === oldEnd;
  }

  /** `typed` is what the textarea holds already, if that may stay. */
  #accept(content: string, caret: number, typed?: string, isComposed = false): void {
    const before = this.#content;
    const replacesAll = this.#replacesAll;
    this.#replacesAll = false;
    if (isTooLong(content)) {
      const caretBefore = Math.max(0, caret - (content.length - before.length));
      this.#hold(before, [caretBefore, caretBefore]);
      return warn(
        `${isTooLong(before) ? 'This Morse is too long to edit, so edit its text.' : TOO_LONG} Nothing was changed.`,
      );
    }
    this.#content = this.value = content;
    if (typed === undefined && this.display(content) !== this.box.value) this.#hold(content, [caret, caret]);
    else this.#held = typed ?? this.box.value;
    if (content !== before || replacesAll) {
      const revisesComposition = isComposed && this.#revisesComposition(content);
      this.#fire<BoxEdit>('edit', { content, before, replacesAll, revisesComposition });
    }
    this.#fire('caret', caret);
  }

  #onFocus(): void {
    this.#fireCaret();
    // On a small screen, the Morse keys may have pushed it out of sight.
    requestAnimationFrame(() => this.hasFocus && this.scrollIntoView({ block: 'nearest' }));
  }

  #fireCaret(): void {
    this.#fire('caret', this.selection[1]);
  }

  #fire<Detail>(type: 'edit' | 'caret', detail: Detail): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

/** `auto` gives each paragraph its own direction, but makes a keystroke in a long text five times as slow. */
function directionOf(text: string): 'auto' | 'ltr' | 'rtl' {
  if (text.length <= LONGEST_HIGHLIGHTED) return 'auto';
  return /[\u0590-\u08ff\ufb1d-\ufefc]/.test(/\p{L}/u.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr';
}
