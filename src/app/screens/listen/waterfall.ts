import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { type Hertz } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { BIN_WIDTH, BINS, DECODABLE_PITCH } from '../../../signal/listen/spectrum/bins.js';
import { AppElement } from '../../widgets/app-element.js';
import { pitchAt, placeOf } from './pitch-scale.js';

const COLUMNS = 200;
const ROWS = 160;
/** The first and the last bin that each column shows. */
const COLUMN_BINS = Array.from({ length: COLUMNS }, (_, column) => {
  const [first, next] = [column, column + 1].map((edge) => Math.round(pitchAt(edge / COLUMNS) / BIN_WIDTH));
  return [first, Math.max(first, next - 1)];
});
// A tap this many columns from a trace means that trace. At the top of the scale, one column is 100 Hz.
const REACH = 6;
const TRACE_OVER_MEDIAN = 2;
// In dB: what is shown lies this far below the loudest, or just above the noise.
const RANGE = 32;
const PEAK_DECAY = 0.995;
const LABELS = [300, 600, 900, 1500, 3000];

/** Pitch runs across and time runs down. It fires `pick` with the pitch that was tapped. */
@customElement('pitch-waterfall')
export class Waterfall extends AppElement {
  @property({ attribute: false }) marked: Hertz | undefined;
  @query('canvas') private canvas!: HTMLCanvasElement | null;

  readonly #picture = new ImageData(COLUMNS, ROWS);
  #peak = 0;
  /** Each bin's power, summed over about as long as the picture shows. */
  readonly #lately = new Float64Array(BINS);

  /** Replaces the whole picture. */
  show(spectra: readonly Float32Array[]): void {
    this.#picture.data.fill(0);
    this.#lately.fill(0);
    this.#peak = 0;
    this.add(spectra);
  }

  add(spectra: readonly Float32Array[]): void {
    const { data } = this.#picture;
    for (const spectrum of spectra.slice(-ROWS)) {
      for (let bin = 0; bin < BINS; bin++) this.#lately[bin] += spectrum[bin] - (2 * this.#lately[bin]) / ROWS;
      const powers = columnsOf(spectrum);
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
    const styleOf = (pitch: Hertz): string => `left: ${100 * placeOf(pitch)}%`;
    return html`<canvas
        width=${COLUMNS}
        height=${ROWS}
        role="img"
        aria-label="Waterfall of pitch over time"
        @click=${(event: MouseEvent) => this.#pick(event)}
      ></canvas>
      ${LABELS.map((pitch) => html`<span class="scale" aria-hidden="true" .style=${styleOf(pitch)}>${pitch}</span>`)}
      ${this.marked ? html`<span class="marker" .style=${styleOf(this.marked)}></span>` : nothing}`;
  }

  #pick({ offsetX }: MouseEvent): void {
    const place = offsetX / this.clientWidth;
    const pitch = clamp(this.#traceNear(place) ?? pitchAt(place), DECODABLE_PITCH.min, DECODABLE_PITCH.max);
    this.dispatchEvent(new CustomEvent<Hertz>('pick', { detail: Math.round(pitch) }));
  }

  #traceNear(place: number): Hertz | undefined {
    const [from, to] = [-REACH, REACH].map((offset) => Math.round(pitchAt(place + offset / COLUMNS) / BIN_WIDTH));
    const powers = this.#lately.subarray(from, to + 1);
    const top = powers.indexOf(Math.max(...powers));
    // The strongest bin at an end of the reach is only the skirt of a trace beyond it.
    const isTrace =
      top > 0 && from + top < to && powers[top] > TRACE_OVER_MEDIAN * powers.slice().sort()[powers.length >> 1];
    return isTrace ? (from + top) * BIN_WIDTH : undefined;
  }
}

/** The strongest bin of each column, less what noise gains by being the strongest of several. */
function columnsOf(spectrum: Float32Array): Float32Array {
  return Float32Array.from(
    COLUMN_BINS,
    ([first, last]) => Math.max(...spectrum.subarray(first, last + 1)) / (1 + Math.log(last - first + 1) / 2),
  );
}
