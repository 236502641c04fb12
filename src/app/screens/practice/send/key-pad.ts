import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { MorseKey } from '../../../../device/morse-key.js';
import type { Mark } from '../../../../morse/model.js';
import { symbolOf } from '../../../../morse/helpers/symbols.js';
import { AppElement } from '../../../widgets/app-element.js';
import { isSheetOpen } from '../../../widgets/focus.js';
import { drawMarks } from '../../../widgets/tape/marks.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { keyOf } from './assigned-keys.js';
import { ControlKeys } from './control-keys.js';

type Side = 'left' | 'right';

// USB paddle adapters send the Control keys or the brackets. A bracket is matched by position and by character.
const SIDES: Readonly<Partial<Record<string, Side>>> = {
  ControlLeft: 'left',
  BracketLeft: 'left',
  '[': 'left',
  ControlRight: 'right',
  BracketRight: 'right',
  ']': 'right',
};
// A screen reader's click has no duration, so it is given that of a dot.
const CLICK_MS = 80;

/**
 * One large key or two paddles, operated by touch, mouse or keyboard. It fires `held-change` at every press and
 * release, with whether anything is still held. It fires `discard-marks` when a press turns out to be part of a
 * shortcut, with the time of that press.
 */
@customElement('key-pad')
export class KeyPad extends AppElement {
  @property({ attribute: false }) key!: MorseKey;
  @property({ attribute: false }) isStraight = true;
  @property({ attribute: false }) isSwapped = false;
  @property({ attribute: false }) takesControl = true;
  /** Maps each finger and keyboard key that is down to the side that it holds. */
  readonly #heldInputs = new Map<string | number, Side>();
  readonly #controlKeys = new ControlKeys();
  #controlSince = 0;

  constructor() {
    super();
    this.watch(practiceSettings);
    this.whileConnected((signal) => {
      window.addEventListener('keydown', (event) => this.#onKeyDown(event), { signal, capture: true });
      window.addEventListener('keyup', (event) => this.#onKeyUp(event), { signal });
      for (const type of ['pointerdown', 'wheel'])
        window.addEventListener(type, () => this.#controlKeys.forgetPress(), { signal, passive: true });
      // When the page loses the focus, it will not receive the release, and the key would stay down.
      window.addEventListener('blur', () => this.#letGo(this.key), { signal });
      document.addEventListener('visibilitychange', () => this.#letGo(this.key), { signal });
      signal.addEventListener('abort', () => this.#letGo(this.key));
    });
  }

  override focus(): void {
    this.querySelector('button')?.focus({ preventScroll: true });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const old = changed.get('key');
    if (old) this.#letGo(old);
  }

  override render(): TemplateResult {
    return this.isStraight
      ? this.#renderLever('left')
      : html`${this.#renderLever('left')}${this.#renderLever('right')}`;
  }

  #renderLever(side: Side): TemplateResult {
    const mark = this.#markOf(side);
    const onDown = (event: PointerEvent): void => {
      if (event.button !== 0) return;
      // A touch is captured by default, and would then not report that the finger has slid off the key.
      (event.target as Element).releasePointerCapture(event.pointerId);
      this.#press(event.pointerId, side, event);
    };
    const onUp = (event: PointerEvent): void => this.#release(event.pointerId, event);
    const onClick = (event: MouseEvent): void => {
      if (event.detail !== 0) return;
      this.#press('click', side, event);
      setTimeout(() => this.#release('click', new Event('release')), this.isStraight ? CLICK_MS : 0);
    };
    const prevent = { handleEvent: (event: Event): void => event.preventDefault(), passive: false };
    const main = keyOf(this.isStraight ? 'straightKey' : `${side}Key`).name;
    const hint = this.takesControl ? `${main} or ${this.isStraight ? '' : `${side} `}Ctrl` : main;
    return html`<button
      type="button"
      class=${this.#isHeld(side) ? 'down' : ''}
      data-side=${side}
      aria-label=${this.isStraight ? 'Key' : mark === '.' ? 'Dot paddle' : 'Dash paddle'}
      aria-description=${hint}
      @pointerdown=${onDown}
      @pointerup=${onUp}
      @pointerleave=${onUp}
      @pointercancel=${onUp}
      @click=${onClick}
      @touchstart=${prevent}
      @contextmenu=${prevent}
    >
      ${this.isStraight ? html`<b>Key</b>` : drawMarks(symbolOf(mark))}<small>${hint}</small>
    </button>`;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const assigned = this.#assignedSide(event);
    if (event.key !== 'Control') this.#controlKeys.forgetPress();
    if (event.metaKey || isSheetOpen() || (event.key === 'Control' && !this.takesControl && !assigned)) return;
    const target = event.target instanceof HTMLElement ? event.target : undefined;
    const lever = target?.dataset.side as Side | undefined;
    // Space belongs to any other button that has the focus.
    const isSpace = event.code === 'Space' && (lever ?? (this.isStraight && !target?.matches('button, select')));
    const usual =
      isSpace || (event.key === 'Enter' && lever) ? (lever ?? 'left') : (SIDES[event.code] ?? SIDES[event.key]);
    const side = assigned ?? usual;
    if (!side) return this.#cancelControlPress(event);
    event.preventDefault();
    if (event.repeat) return;
    if (event.key === 'Control') this.#controlSince = event.timeStamp / 1000;
    if (event.key !== 'Control' || assigned) this.#press(event.code, this.isStraight ? 'left' : side, event);
    else for (const press of this.#controlKeys.press(event)) this.#pressControl(press, event);
  }

  #onKeyUp(event: KeyboardEvent): void {
    const press = this.#controlKeys.release(event);
    if (press) this.#pressControl(press, event);
    this.#release(event.code, event);
  }

  /**
   * Acts on a Control press that was held back. A straight key's mark keeps its original start, and so its length. A
   * paddle's mark starts now.
   */
  #pressControl(press: KeyboardEvent, now: KeyboardEvent): void {
    if (this.isStraight) this.#press(press.code, 'left', press);
    else this.#press(press.code, SIDES[press.code] ?? 'left', now);
  }

  /**
   * Finds the side that the user assigned to a key. An assigned letter still works in shortcuts, and Space and Enter
   * still press a button that has the focus.
   */
  #assignedSide({ code, key, ctrlKey, target }: KeyboardEvent): Side | undefined {
    const isForButton =
      /^( |Enter)$/.test(key) && target instanceof Element && target.matches(':is(button, a):not([data-side])');
    if (isForButton || (ctrlKey && key.length === 1)) return undefined;
    if (this.isStraight) return keyOf('straightKey').code === code ? 'left' : undefined;
    return (['left', 'right'] as const).find((side) => keyOf(`${side}Key`).code === code);
  }

  /** Discards what Control has keyed, if this event shows that it was held for a shortcut. */
  #cancelControlPress({ ctrlKey, key }: KeyboardEvent): void {
    if (!ctrlKey || key === 'Control' || ![...this.#heldInputs.keys()].some((held) => `${held}`.startsWith('Control')))
      return;
    this.#letGo(this.key);
    this.#controlKeys.distrust();
    this.dispatchEvent(new CustomEvent('discard-marks', { detail: this.#controlSince }));
    this.#changed();
  }

  #press(input: string | number, side: Side, event: Event): void {
    const wasHeld = this.#isHeld(side);
    this.#heldInputs.set(input, side);
    if (!wasHeld) this.key.press(this.#markOf(side), event.timeStamp / 1000);
    this.#changed();
  }

  #release(input: string | number, event: Event): void {
    const side = this.#heldInputs.get(input);
    if (!side) return;
    // Some browsers would turn the release of Space into a click.
    if (event.type === 'keyup') event.preventDefault();
    this.#heldInputs.delete(input);
    if (!this.#isHeld(side)) this.key.release(this.#markOf(side), event.timeStamp / 1000);
    this.#changed();
  }

  #letGo(key: MorseKey): void {
    this.#heldInputs.clear();
    this.#controlKeys.forgetPress();
    key.letGo(performance.now() / 1000);
    this.requestUpdate();
  }

  #changed(): void {
    this.requestUpdate();
    this.dispatchEvent(new CustomEvent('held-change', { detail: this.#heldInputs.size > 0 }));
  }

  #isHeld(side: Side): boolean {
    return [...this.#heldInputs.values()].includes(side);
  }

  #markOf(side: Side): Mark {
    return (side === 'left') !== this.isSwapped ? '.' : '-';
  }
}
