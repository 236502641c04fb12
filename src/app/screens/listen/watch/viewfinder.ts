import { html, nothing, svg, type PropertyValues, type SVGTemplateResult, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { clamp } from '../../../../morse/helpers/clamp.js';
import type { Focus, Place } from '../../../../signal/watch/watcher.js';
import { AppElement } from '../../../widgets/app-element.js';

const STEP = 0.05;
const ARROWS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};
/** As a share of the picture's longer side. */
const LEAST_RING = 0.045;

/** Shows a playing video or a still frame, with a ring around the light. It fires `aim` with the place that was chosen. */
@customElement('light-viewfinder')
export class Viewfinder extends AppElement {
  @property({ attribute: false }) video!: HTMLVideoElement;
  @property({ attribute: false }) pixels: ImageData | undefined;
  @property({ attribute: false }) light: Focus | undefined;
  @property({ attribute: false }) otherLights: readonly Place[] = [];
  @property({ attribute: false }) isReading = false;
  /** The video has frames, and so a size. */
  @property({ attribute: false }) showsVideo = false;
  /** Shown until a light is found there. */
  @property({ attribute: false }) aim: Place | undefined;
  /** Where the arrow keys have led. */
  @state() private cursor: Place | undefined;
  @query('canvas') private canvas!: HTMLCanvasElement | null;

  override connectedCallback(): void {
    super.connectedCallback();
    this.video.onresize = () => this.requestUpdate();
  }

  override render(): TemplateResult {
    const { pixels, video, light, cursor } = this;
    const [width, height] = pixels ? [pixels.width, pixels.height] : [video.videoWidth, video.videoHeight];
    const cross = cursor ?? (light && light.size < 1 ? undefined : this.aim);
    return html`${video}${pixels ? html`<canvas width=${width} height=${height}></canvas>` : nothing}
    ${
      width === 0 || !(pixels ?? this.showsVideo)
        ? nothing
        : html`<svg
            viewBox="0 0 ${width} ${height}"
            class=${this.isReading ? 'reading-light' : ''}
            tabindex="0"
            role="application"
            aria-label="Picture. The arrow keys and Enter choose a spot"
            @click=${(event: MouseEvent) => this.#tap(event)}
            @keydown=${(event: KeyboardEvent) => this.#key(event)}
            @blur=${() => (this.cursor = undefined)}
          >
            ${this.otherLights.map(({ x, y }) => svg`<circle class="other" cx=${x * width} cy=${y * height} r=${0.6 * LEAST_RING * Math.max(width, height)}></circle>`)}
            ${light ? ringAround(light, width, height) : nothing}${cross ? crossAt(cross, width, height) : nothing}
          </svg>`
    }`;
  }

  protected override updated(changed: PropertyValues): void {
    if (this.pixels && changed.has('pixels')) this.canvas?.getContext('2d')?.putImageData(this.pixels, 0, 0);
  }

  #tap({ currentTarget, clientX, clientY }: MouseEvent): void {
    const overlay = currentTarget as SVGSVGElement;
    const point = new DOMPoint(clientX, clientY).matrixTransform(overlay.getScreenCTM()?.inverse());
    const { width, height } = overlay.viewBox.baseVal;
    this.#choose(inFrame(point.x / width, point.y / height));
  }

  #key(event: KeyboardEvent): void {
    const { x, y } = this.cursor ?? this.light ?? { x: 0.5, y: 0.5 };
    const step = ARROWS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (step) this.cursor = inFrame(x + step[0], y + step[1]);
    else if (event.key === 'Enter' || event.key === ' ') this.#choose({ x, y });
    else return;
    event.preventDefault();
  }

  #choose(place: Place): void {
    this.cursor = undefined;
    this.dispatchEvent(new CustomEvent<Place>('aim', { detail: place }));
  }
}

function inFrame(x: number, y: number): Place {
  return { x: clamp(x, 0, 1), y: clamp(y, 0, 1) };
}

function ringAround({ x, y, size }: Focus, width: number, height: number): SVGTemplateResult {
  if (size === 1) return svg`<rect class="ring" x="2%" y="2%" width="96%" height="96%" rx="2%"></rect>`;
  const radius = clamp(size * width, LEAST_RING * Math.max(width, height), 0.4 * Math.max(width, height));
  return svg`<circle class="ring" cx=${x * width} cy=${y * height} r=${radius}></circle>`;
}

function crossAt({ x, y }: Place, width: number, height: number): SVGTemplateResult {
  const arm = LEAST_RING * Math.max(width, height);
  return svg`<path d="M${x * width - arm} ${y * height}h${2 * arm}m${-arm} ${-arm}v${2 * arm}"></path>`;
}
