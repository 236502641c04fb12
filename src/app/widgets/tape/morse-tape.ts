import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { EncodedMessage } from '../../../morse/model.js';
import { UNKNOWN_LETTER, type SymbolPosition } from '../../../morse/text/positions.js';
import { AppElement } from '../app-element.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { spokenCode, standalone } from '../../wording/phrases.js';
import { play, playhead } from '../../state/playback.js';
import { attempt } from '../../state/notices.js';
import type { drawGroups } from './groups.js';
import { drawMarks } from './marks.js';
import { TapeRuler, type Cell, type TapeLayout } from './tape-layout.js';
import './tape.css';
import { clamp } from '../../../morse/helpers/clamp.js';

const TOUCH_TARGET_PX = 44;
// Four digits are far longer than most words, and must not be parted from their character.
const SMALLEST_SCALE = { words: 0.8, groups: 0.6 };
// The gauge is this many dots wide, since its size is rounded to a pixel.
const GAUGE_DOTS = 100;
// Scrolling by hand wins over following the sound for this long.
const HANDS_OFF_MS = 3000;

/**
 * Dots and dashes to scale, lit as they are heard. Only the rows in view exist, so any length costs the same.
 * Which rows those are is always read from the scroller, and never predicted.
 */
@customElement('morse-tape')
export class MorseTape extends AppElement {
  @property({ attribute: false }) message: EncodedMessage = { encodedTerms: [] };
  /** The letters to show. Without them the tape keeps the text secret. */
  @property({ attribute: false }) positions: readonly SymbolPosition[] | undefined;
  /** The symbol at the cursor, which is kept in view. */
  @property({ attribute: false }) caretSymbol = 0;
  /** The message came all at once. It shows from its start, unless a keyboard leaves room for just the cursor. */
  @property({ attribute: false }) isNew = false;

  // All in pixels, as last measured.
  @state() private width = 0;
  @state() private height = 0;
  @state() private unit = 0;
  @state() private rowHeight = 0;
  @state() private scrolled = 0;

  @state() private hasGroups = false;
  /** Loaded with the first message that has any. */
  @state() private drawGroups: typeof drawGroups | undefined;
  @state() private selected = 0;
  @query('.tape') private scroller!: HTMLElement;
  @query('.gauge') private gauge!: HTMLElement;

  #ruler: TapeRuler | undefined;
  #layout: TapeLayout | undefined;
  /** What stays in view in place of the cursor: a symbol, and where they fit, so many rows after it. */
  #anchor: { readonly symbol: number; readonly rowsAfter: number } | undefined;
  #followedSymbol = -1;
  #scrolledAt = -Infinity;

  constructor() {
    super();
    this.watch(playhead);
    this.watchSize(
      () => [this.scroller, this.gauge],
      () => this.#measure(),
    );
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { width, unit } = this;
    if (changed.has('positions')) this.hasGroups = this.positions?.some(({ character }) => character) ?? false;
    if (changed.has('hasGroups') && this.hasGroups) {
      attempt(import('./groups.js').then((groups) => (this.drawGroups = groups.drawGroups)));
    }
    this.classList.toggle('telegraph', this.hasGroups);
    if (['width', 'unit', 'hasGroups'].some((name) => changed.has(name))) {
      const smallestScale = this.hasGroups ? SMALLEST_SCALE.groups : SMALLEST_SCALE.words;
      this.#ruler = width && unit ? new TapeRuler(width / unit, TOUCH_TARGET_PX / unit, smallestScale) : undefined;
    } else if (!changed.has('message')) return;
    this.#layout = this.#ruler?.layOut(this.message);
    this.#select(this.selected);
  }

  protected override updated(changed: PropertyValues): void {
    const { state, symbolIndex } = playhead.value;
    const before = this.#anchor;
    if (['message', 'caretSymbol', 'isNew'].some((name) => changed.has(name)) && state !== 'playing') {
      this.#anchor = undefined;
    } else if (state !== 'stopped' && symbolIndex !== this.#followedSymbol) {
      const isHandsOff = state === 'paused' || performance.now() - this.#scrolledAt > HANDS_OFF_MS;
      if (isHandsOff) this.#anchor = { symbol: symbolIndex, rowsAfter: 1 };
    }
    this.#followedSymbol = state === 'stopped' ? -1 : symbolIndex;
    const isReshaped = [...changed.keys()].some((name) => name !== 'scrolled' && name !== 'selected');
    if (isReshaped || this.#anchor !== before) this.#revealAnchor();
  }

  override render(): TemplateResult {
    const layout = this.#layout;
    const cells: Cell[] = [];
    if (layout) {
      const top = Math.floor(this.scrolled / this.rowHeight);
      for (let row = top - 1; row < top + this.height / this.rowHeight + 2; row++) cells.push(...layout.cellsOf(row));
      // A screen reader loses its place if the active option leaves the page.
      if (!cells.some(({ index }) => index === this.selected)) {
        cells.push(...layout.cellsOf(layout.rowOf(this.selected)).filter(({ index }) => index === this.selected));
        cells.sort((one, other) => one.index - other.index);
      }
    }
    return html`<div class="gauge" .style=${`--dots: ${GAUGE_DOTS}`}></div>
      <div
        class="tape"
        role="listbox"
        aria-label="Tape"
        aria-description="Arrow keys move between letters. Enter starts from one."
        aria-activedescendant=${cells.length > 0 ? `tape-${this.selected}` : nothing}
        tabindex="0"
        dir="ltr"
        .style=${`--rows: ${layout?.rowCount ?? 0}`}
        @scroll=${() => this.#onScroll()}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      >
        ${repeat(
          cells,
          ({ index }) => index,
          (cell) => this.#renderCell(cell),
        )}
        ${this.hasGroups ? this.drawGroups?.(cells, this.positions ?? []) : nothing}
      </div>`;
  }

  #renderCell({ index, symbol, row, left, width, scale, endsWord }: Cell): TemplateResult {
    const { state, symbolIndex, markIndex, keyDown } = playhead.value;
    const { letter, character } = this.positions?.[index] ?? {};
    const progress = state === 'stopped' || index > symbolIndex ? '' : index < symbolIndex ? 'heard' : 'current';
    const lookOf = (mark: number): string =>
      progress !== 'current' || mark > markIndex ? '' : mark === markIndex && keyDown ? 'lit' : 'heard';
    const name = letter === UNKNOWN_LETTER ? 'Unknown code' : spokenLetter(letter ?? `Letter ${index + 1}`);
    return html`<div
      id="tape-${index}"
      class="cell ${progress} ${letter === UNKNOWN_LETTER ? 'unknown' : ''}"
      role="option"
      aria-label="${name}${character ? ` of ${character}` : ''}, ${spokenCode(symbol)}${endsWord ? ', end of word' : ''}"
      aria-selected=${index === this.selected}
      aria-posinset=${index + 1}
      aria-setsize=${this.#layout?.symbolCount ?? 0}
      .style=${`--left: ${left}; --width: ${width}; --top: ${row}; --scale: ${scale}`}
      @click=${() => play((this.selected = index))}
    >
      ${drawMarks(symbol, lookOf)}<span>${standalone(letter ?? '')}</span>
    </div>`;
  }

  #measure(): void {
    const { scroller, gauge } = this;
    this.width = scroller.clientWidth;
    this.height = scroller.clientHeight;
    this.unit = gauge.offsetWidth / GAUGE_DOTS;
    this.rowHeight = gauge.getBoundingClientRect().height;
    this.scrolled = scroller.scrollTop;
  }

  #onScroll(): void {
    const { scrolled, width, height } = this;
    this.#measure();
    // Otherwise it was the tape's own scrolling, or the browser's after a change of size.
    const isByHand = scrolled !== this.scrolled && width === this.width && height === this.height;
    if (!isByHand || !this.#layout) return;
    this.#scrolledAt = performance.now();
    this.#anchor = { symbol: this.#layout.startOf(Math.ceil(this.scrolled / this.rowHeight)), rowsAfter: 0 };
  }

  /** Scrolls as little as shows the anchor. */
  #revealAnchor(): void {
    const { scroller, rowHeight } = this;
    const caret = this.isNew && this.height >= 2 * rowHeight ? 0 : this.caretSymbol;
    const { symbol, rowsAfter } = this.#anchor ?? { symbol: caret, rowsAfter: 0 };
    const top = (this.#layout?.rowOf(symbol) ?? 0) * rowHeight;
    const lowest = top + (1 + rowsAfter) * rowHeight - scroller.clientHeight;
    scroller.scrollTop = clamp(scroller.scrollTop, lowest, top);
    this.#measure();
  }

  #onKey(event: KeyboardEvent): void {
    const layout = this.#layout;
    if (!layout || event.ctrlKey || event.metaKey || event.altKey) return;
    const row = layout.rowOf(this.selected);
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: this.selected - 1,
      ArrowRight: this.selected + 1,
      ArrowUp: layout.startOf(row - 1),
      ArrowDown: layout.startOf(row + 1),
      Home: 0,
      End: Infinity,
    };
    const target = targets[event.key];
    if (event.key === 'Enter' || event.key === ' ') play(this.selected);
    else if (target === undefined) return;
    else {
      this.#select(target);
      this.#anchor = { symbol: this.selected, rowsAfter: 0 };
      this.#revealAnchor();
    }
    event.preventDefault();
  }

  #select(symbolIndex: number): void {
    this.selected = Math.max(0, Math.min(symbolIndex, (this.#layout?.symbolCount ?? 0) - 1));
  }
}
