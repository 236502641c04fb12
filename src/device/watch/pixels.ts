import { BACKGROUND_GREY } from '../../signal/video/timed-frame.js';

type Context = OffscreenCanvasRenderingContext2D;

/** The watcher gains nothing from more. */
export const LONGEST_SIDE = 640;

/** Draws pictures small, and reads their pixels back. */
export class PixelReader {
  readonly #canvas = new OffscreenCanvas(1, 1);
  // Where there is a graphics chip, a frame is shrunk there, and only the small picture has to be fetched.
  readonly #context = this.#canvas.getContext('2d', { alpha: false, willReadFrequently: false }) as Context;

  read(width: number, height: number, draw: (context: Context, width: number, height: number) => void): ImageData {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
    const [across, down] = [width, height].map((length) => Math.max(1, Math.round(scale * length)));
    if (this.#canvas.width !== across || this.#canvas.height !== down) {
      Object.assign(this.#canvas, { width: across, height: down });
    }
    // Beyond a half, plain shrinking skips pixels, and a far lamp would twinkle among them. Older Firefox ignores this.
    this.#context.imageSmoothingQuality = scale < 0.5 ? 'medium' : 'low';
    // Otherwise the frame before would show through a transparent one.
    this.#context.fillStyle = `rgb(${BACKGROUND_GREY} ${BACKGROUND_GREY} ${BACKGROUND_GREY})`;
    this.#context.fillRect(0, 0, across, down);
    draw(this.#context, across, down);
    return this.#context.getImageData(0, 0, across, down);
  }
}
