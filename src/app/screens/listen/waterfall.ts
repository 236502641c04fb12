import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { PITCH, type Hertz } from '../../../morse/timing/ranges.js';
import { BIN_WIDTH } from '../../../signal/listen/tuning/bins.js';
import { AppElement } from '../../widgets/app-element.js';

const [FIRST_BIN, LAST_BIN] = [PITCH.min, PITCH.max].map((pitch) => Math.round(pitch / BIN_WIDTH));
const COLUMNS = LAST_BIN - FIRST_BIN + 1;
const ROWS = 160;
// In dB: what is shown lies this far below the loudest, or just above the noise.
const RANGE = 32;
const PEAK_DECAY = 0.995;
const LABELS = [300, 600, 900, 1200];

/** Pitch runs across and time runs down. It fires `pick` with the pitch that was tapped. */
@customElement('pitch-waterfall')
export class Waterfall extends AppElement {
  @property({ attribute: false }) marked: Hertz | undefined;
  @query('canvas') private canvas!: HTMLCanvasElement | null;

  readonly #picture = new ImageData(COLUMNS, ROWS);
  #peak = 0;

  add(spectra: readonly Float32Array[]): void {
    const { data } = this.#picture;
    for (const spectrum of spectra.slice(-ROWS)) {
      const powers = spectrum.subarray(FIRST_BIN, LAST_BIN + 1);
      this.#peak = Math.max(PEAK_DECAY * this.#peak, ...powers);
      const floor = Math.max(2 * powers.slice().sort()[COLUMNS >> 1], this.#peak / 10 ** (RANGE / 10));
      const span = Math.max(2, Math.log(this.#peak / floor));
      data.copyWithin(4 * COLUMNS, 0);
      powers.forEach((power, column) => (data[4 * column + 3] = (255 * Math.log(power / floor)) / span));
    }
    const context = this.canvas?.getContext('2d');
    if (!context) return;
    // Only the opacity is data. The colour is the theme's.
    context.putImageData(this.#picture, 0, 0);
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = getComputedStyle(this).color;
    context.fillRect(0, 0, COLUMNS, ROWS);
  }

  override render(): TemplateResult {
    const placeOf = (pitch: Hertz): string => `left: ${(100 * (pitch - PITCH.min)) / (PITCH.max - PITCH.min)}%`;
    return html`<canvas
        width=${COLUMNS}
        height=${ROWS}
        role="img"
        aria-label="Waterfall of pitch over time"
        @click=${(event: MouseEvent) => this.#pick(event)}
      ></canvas>
      ${LABELS.map((pitch) => html`<span class="scale" aria-hidden="true" .style=${placeOf(pitch)}>${pitch}</span>`)}
      ${this.marked ? html`<span class="marker" .style=${placeOf(this.marked)}></span>` : nothing}`;
  }

  #pick({ offsetX }: MouseEvent): void {
    const share = Math.min(1, Math.max(0, offsetX / this.clientWidth));
    this.dispatchEvent(
      new CustomEvent<Hertz>('pick', { detail: Math.round(PITCH.min + share * (PITCH.max - PITCH.min)) }),
    );
  }
}
