import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { countLeading } from '../../../morse/text/binary-search.js';
import { markUp } from './highlights.js';
import { MessageBox } from './message-box.js';
import { findLetter, wrapMorse, type WrappedMorse } from './morse-lines.js';
import { toPlain, toPlainEdit, toWrapped } from './wrapped-offsets.js';
import { clamp } from '../../../morse/helpers/clamp.js';

// A browser needs about half a second to lay out the Morse of the longest text.
const LONGEST_LAID_OUT = 3000;
// Fonts round, and a row that the browser had to wrap again could be broken inside a letter.
const SPARE_PX = 3;

/**
 * A box whose lines never break inside a letter. At rest its textarea holds the plain Morse unseen, and the backdrop
 * shows the rows that are in view. In use, the textarea holds the same rows itself.
 */
@customElement('morse-box')
export class MorseBox extends MessageBox {
  /** The letter to keep in view at rest. */
  @property({ attribute: false }) followedLetter: number | undefined;
  @state() private isInUse = false;
  @state() private scrolled = 0;
  @state() private size = { width: Infinity, height: 0, line: 1 };

  protected override readonly wrapping = { toPlain, toWrapped, toPlainEdit };
  readonly #pen = document.createElement('canvas').getContext('2d');
  #widths: number[] = [];
  #wrapped: (WrappedMorse & { readonly plain: string }) | undefined;

  constructor() {
    super();
    this.kind = 'morse';
    this.watchSize(
      () => [this.box],
      () => this.#measure(),
    );
    for (const type of ['focus', 'pointerdown', 'wheel', 'dragenter']) {
      this.addEventListener(type, () => this.#use(), { capture: true, passive: true });
    }
    this.addEventListener('focusout', () => (this.isInUse = this.hasFocus));
    this.addEventListener('copy', (event) => this.#giveSelection(event.clipboardData) && event.preventDefault());
    this.addEventListener('dragstart', (event) => this.#giveSelection(event.dataTransfer));
    this.addEventListener('cut', (event) => {
      if (!this.#giveSelection(event.clipboardData)) return;
      event.preventDefault();
      this.type(() => [0, '']);
    });
  }

  get #isSkipped(): boolean {
    return !this.isInUse && this.value.length > LONGEST_LAID_OUT;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('value')) this.isInUse = this.hasFocus;
    if (this.isInUse) return;
    const { text, rowStarts } = this.#wrap(this.value);
    const { line, height } = this.size;
    const isMoved = changed.has('value') || changed.has('followedLetter') || changed.has('size');
    if (isMoved && this.followedLetter !== undefined) this.#reveal(findLetter(text, this.followedLetter));
    const heard = this.highlights.find(({ look }) => look === 'current');
    if (heard) this.#reveal(toWrapped(text, this.value, heard.start));
    this.scrolled = Math.max(0, Math.min(this.scrolled, rowStarts.length * line - height));
  }

  protected override updated(changed: PropertyValues): void {
    this.classList.toggle('at-rest', !this.isInUse);
    this.classList.toggle('skipped', this.#isSkipped);
    super.updated(changed);
  }

  protected override follow(changed: PropertyValues): void {
    if (this.isInUse && changed.has('value')) this.#reveal(this.box.selectionEnd);
    const isMoved = ['isInUse', 'value', 'scrolled'].some((name) => changed.has(name));
    if (isMoved && !this.#isSkipped) this.box.scrollTop = this.scrolled;
  }

  override select(start: number, end: number): void {
    super.select(start, end);
    this.#reveal(this.box.selectionEnd);
  }

  protected override display(content: string): string {
    return this.isInUse ? this.#wrap(content).text : content;
  }

  protected override renderBackdrop(): TemplateResult {
    const { text, rowStarts } = this.#wrap(this.value);
    const { line, height } = this.size;
    const first = Math.max(0, Math.floor(this.scrolled / line) - 1);
    const end = rowStarts[first + Math.ceil(height / line) + 3];
    const highlights = this.highlights.map(({ start, end, look }) => ({
      start: toWrapped(text, this.value, start),
      end: toWrapped(text, this.value, end),
      look,
    }));
    const rows = markUp(text, highlights, rowStarts[first] ?? text.length, end);
    // prettier-ignore
    return html`<div class="backdrop" aria-hidden="true"><div .style=${`margin-top: ${first * line - this.scrolled}px`}>${rows}</div></div>`;
  }

  protected override onScroll(): void {
    if (this.isInUse) this.scrolled = this.box.scrollTop;
  }

  /** At once, since the browser is about to place the cursor or to scroll. */
  #use(): void {
    this.performUpdate();
    this.isInUse = true;
    this.performUpdate();
  }

  #reveal(place: number): void {
    const { line, height } = this.size;
    const top = line * (countLeading(this.#wrap(this.value).rowStarts, (start) => start <= place) - 1);
    this.scrolled = clamp(this.scrolled, top + line - height, top);
  }

  #giveSelection(data: DataTransfer | null): boolean {
    const selected = this.value.slice(...this.selection);
    if (selected) data?.setData('text/plain', selected);
    return selected !== '';
  }

  #measure(): void {
    const { fontSize, fontFamily, lineHeight, paddingLeft } = getComputedStyle(this.box);
    const { clientWidth, clientHeight } = this.box;
    if (this.#pen) this.#pen.font = `${fontSize} ${fontFamily}`;
    this.#widths = [];
    this.#wrapped = undefined;
    this.size = {
      width: clientWidth - 2 * parseFloat(paddingLeft) - SPARE_PX,
      height: clientHeight,
      line: parseFloat(lineHeight),
    };
  }

  #wrap(plain: string): WrappedMorse {
    const widthOf = (unit: number): number =>
      (this.#widths[unit] ??= this.#pen?.measureText(String.fromCharCode(unit)).width ?? 0);
    if (this.#wrapped?.plain !== plain) this.#wrapped = { plain, ...wrapMorse(plain, this.size.width, widthOf) };
    return this.#wrapped;
  }
}
