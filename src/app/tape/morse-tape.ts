import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { UNKNOWN_LETTER } from '../../morse/decode.js';
import type { EncodedMessage } from '../../morse/model.js';
import type { SymbolPosition } from '../../morse/places.js';
import { AppElement } from '../base/app-element.js';
import { spokenLetter } from '../base/sign-names.js';
import { spokenCode, standalone } from '../base/wording.js';
import { play, playhead } from '../state/playback.js';
import { drawMarks } from './marks.js';
import { layOutTape, rowOf, type TapeLayout } from './tape-layout.js';
import './tape.css';

const TOUCH_TARGET_PX = 44;
const WIDE_PX = 480;
const SIZES = { narrow: { unit: 5.5, row: 52 }, wide: { unit: 8, row: 68 } };
// Scrolling by hand wins over following the sound for this long.
const HANDS_OFF_MS = 3000;

/** Dots and dashes to scale, lit as they are heard. Only the rows in view exist, so any length costs the same. */
@customElement('morse-tape')
export class MorseTape extends AppElement {
  @property({ attribute: false }) message: EncodedMessage = { encodedTerms: [] };
  /** The letters to show. Without them the tape keeps the text secret. */
  @property({ attribute: false }) positions: readonly SymbolPosition[] | undefined;
  /** A symbol to bring into view when the message changes. */
  @property({ attribute: false }) editedSymbol = 0;

  @state() private box = { width: 0, height: 0 };
  @state() private topRow = 0;
  @state() private selected = 0;
  @query('.tape') private scroller!: HTMLElement;

  #layout: TapeLayout = layOutTape(this.message, 1);
  #followedSymbol = -1;
  #scrolledAt = -Infinity;

  constructor() {
    super();
    this.watch(playhead);
    this.whileConnected((signal) => {
      const observer = new ResizeObserver(() => {
        // A frame later, since rendering may resize the tape again.
        requestAnimationFrame(() => (this.box = { width: this.scroller.clientWidth, height: this.clientHeight }));
      });
      observer.observe(this);
      signal.addEventListener('abort', () => observer.disconnect());
    });
  }

  get #size(): { unit: number; row: number } {
    return this.box.width < WIDE_PX ? SIZES.narrow : SIZES.wide;
  }

  protected override firstUpdated(): void {
    queueMicrotask(() => (this.box = { width: this.scroller.clientWidth, height: this.clientHeight }));
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('message') && !changed.has('box')) return;
    const { unit } = this.#size;
    this.#layout = layOutTape(this.message, Math.max(this.box.width, TOUCH_TARGET_PX) / unit, TOUCH_TARGET_PX / unit);
    this.selected = Math.max(0, Math.min(this.selected, this.#layout.symbols.length - 1));
  }

  protected override updated(changed: PropertyValues): void {
    const { state, symbolIndex } = playhead.value;
    if (changed.has('message') && state !== 'playing') this.#reveal(this.editedSymbol, 0);
    else if (state !== 'stopped' && symbolIndex !== this.#followedSymbol) {
      if (performance.now() - this.#scrolledAt > HANDS_OFF_MS) this.#reveal(symbolIndex, 1);
    }
    this.#followedSymbol = state === 'stopped' ? -1 : symbolIndex;
  }

  override render(): TemplateResult {
    const { symbols, rowStarts } = this.#layout;
    const { unit, row } = this.#size;
    const firstRow = Math.max(0, Math.min(this.topRow - 1, rowStarts.length - 1));
    const end = rowStarts[firstRow + Math.ceil(this.box.height / row) + 3] ?? symbols.length;
    const shown = new Map<number, number>();
    for (let index = rowStarts[firstRow], rowIndex = firstRow; index < end; index++) {
      if (index === rowStarts[rowIndex + 1]) rowIndex++;
      shown.set(index, rowIndex);
    }
    // A screen reader loses its place if the active option leaves the page.
    if (symbols.length > 0 && !shown.has(this.selected)) shown.set(this.selected, rowOf(this.#layout, this.selected));
    const noteScroll = { handleEvent: (): void => void (this.#scrolledAt = performance.now()), passive: true };
    return html`<div
      class="tape"
      role="listbox"
      aria-label="Tape"
      aria-description="Arrow keys move between letters. Enter starts from one."
      aria-activedescendant=${symbols.length > 0 ? `tape-${this.selected}` : nothing}
      tabindex="0"
      dir="ltr"
      .style=${`--unit: ${unit}px; --row: ${row}px; --rows: ${rowStarts.length}`}
      @scroll=${() => (this.topRow = Math.floor(this.scroller.scrollTop / row))}
      @wheel=${noteScroll}
      @touchmove=${noteScroll}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
    >
      ${repeat(
        shown,
        ([index]) => index,
        ([index, rowIndex]) => this.#renderCell(index, rowIndex),
      )}
    </div>`;
  }

  #renderCell(index: number, rowIndex: number): TemplateResult {
    const { symbols, lefts, widths } = this.#layout;
    const { state, symbolIndex, markIndex, keyDown } = playhead.value;
    const letter = this.positions?.[index]?.letter;
    const progress = state === 'stopped' || index > symbolIndex ? '' : index < symbolIndex ? 'heard' : 'current';
    const lookOf = (mark: number): string =>
      progress !== 'current' || mark > markIndex ? '' : mark === markIndex && keyDown ? 'lit' : 'heard';
    const name = letter === UNKNOWN_LETTER ? 'Unknown code' : spokenLetter(letter ?? `Letter ${index + 1}`);
    return html`<div
      id="tape-${index}"
      class="cell ${progress} ${letter === UNKNOWN_LETTER ? 'unknown' : ''}"
      role="option"
      aria-label="${name}, ${spokenCode(symbols[index])}"
      aria-selected=${index === this.selected}
      aria-posinset=${index + 1}
      aria-setsize=${symbols.length}
      .style=${`--left: ${lefts[index]}; --width: ${widths[index]}; --top: ${rowIndex}`}
      @click=${() => play((this.selected = index))}
    >
      ${drawMarks(symbols[index], lookOf)}<span>${standalone(letter ?? '')}</span>
    </div>`;
  }

  #onKey(event: KeyboardEvent): void {
    const { symbols, rowStarts } = this.#layout;
    const row = rowOf(this.#layout, this.selected);
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: this.selected - 1,
      ArrowRight: this.selected + 1,
      ArrowUp: rowStarts[row - 1] ?? 0,
      ArrowDown: rowStarts[row + 1] ?? symbols.length,
      Home: 0,
      End: symbols.length,
    };
    const target = targets[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter' || event.key === ' ') play(this.selected);
    else if (target === undefined) return;
    else this.#reveal((this.selected = Math.max(0, Math.min(target, symbols.length - 1))), 0);
    event.preventDefault();
  }

  /** Scrolls as little as shows the symbol's row and, where they fit, some rows after it. */
  #reveal(symbolIndex: number, rowsAfter: number): void {
    const { row } = this.#size;
    const top = rowOf(this.#layout, symbolIndex) * row;
    const lowest = Math.min(top, top + (1 + rowsAfter) * row - this.box.height);
    // Reading scrollTop forces a layout, which a keystroke cannot afford, so the last known row stands in for it.
    const scrolled = this.topRow * row;
    if (scrolled >= lowest && scrolled <= top) return;
    this.topRow = Math.ceil(Math.max(0, Math.min(top, Math.max(lowest, scrolled))) / row);
    requestAnimationFrame(() => (this.scroller.scrollTop = this.topRow * row));
  }
}
