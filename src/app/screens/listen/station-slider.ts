import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { DEFAULT_PITCH, type Hertz } from '../../../morse/timing/ranges.js';
import { DECODABLE_PITCH } from '../../../signal/listen/spectrum/bins.js';
import { AppElement } from '../../widgets/app-element.js';
import { valueOf } from '../../widgets/controls.js';
import { pitchAt, placeOf } from './pitch-scale.js';

const STEP: Hertz = 10;
const IGNORED = { handleEvent: (event: Event): void => event.preventDefault(), passive: false };

/**
 * It fires `pick` with a pitch. Keys and screen readers work a native slider in hertz, which is unseen: a native thumb
 * moves evenly, and this one must lie under its pitch in the waterfall.
 */
@customElement('station-slider')
export class StationSlider extends AppElement {
  @property({ attribute: false }) pitch: Hertz = DEFAULT_PITCH;
  @property({ attribute: false }) isPicked = false;
  @state() private dragged: Hertz | undefined;

  override render(): TemplateResult {
    return html`<input
        type="range"
        aria-label="Station"
        aria-valuetext=${this.isPicked ? `${this.pitch} Hz` : 'Automatic'}
        min=${DECODABLE_PITCH.min}
        max=${DECODABLE_PITCH.max}
        step=${STEP}
        .value=${live(String(STEP * Math.round(this.pitch / STEP)))}
        @change=${(event: Event) => this.#pick(Number(valueOf(event)))}
        @mousedown=${IGNORED}
        @touchstart=${IGNORED}
        @pointerdown=${(event: PointerEvent) => this.#grab(event)}
        @pointermove=${(event: PointerEvent) => this.dragged && this.#drag(event)}
        @pointerup=${() => this.dragged && this.#pick(this.dragged)}
        @pointercancel=${() => (this.dragged = undefined)}
      /><span class="thumb" .style=${`left: ${100 * placeOf(this.dragged ?? this.pitch)}%`}></span>`;
  }

  #grab(event: PointerEvent): void {
    if (event.button !== 0) return;
    const input = event.currentTarget as HTMLInputElement;
    input.setPointerCapture(event.pointerId);
    input.focus();
    this.#drag(event);
  }

  #drag({ clientX }: PointerEvent): void {
    const { left, width } = this.getBoundingClientRect();
    this.dragged = STEP * Math.round(pitchAt((clientX - left) / width) / STEP);
  }

  #pick(pitch: Hertz): void {
    this.dragged = undefined;
    this.dispatchEvent(new CustomEvent<Hertz>('pick', { detail: (this.pitch = pitch) }));
  }
}
