import type { VideoSample } from 'mediabunny';
import { halve, type PackedPicture } from './halve.js';
import { LONGEST_SIDE } from './pixels.js';

type Size = Pick<PackedPicture, 'width' | 'height'>;

const isLarge = ({ width, height }: Size): boolean =>
  Math.max(width, height) >= 2 * LONGEST_SIDE && Math.min(width, height) >= 2;

/** Shrinks large frames that were decoded in software. With no graphics chip, a canvas takes several times as long. */
export class FrameCopier {
  #copy = new Int32Array();

  /** Undefined for a frame that has to be drawn. */
  async read(sample: VideoSample): Promise<ImageData | undefined> {
    const { width, height } = sample.visibleRect;
    const isPlain = !sample.flip && sample.squarePixelWidth === width && sample.squarePixelHeight === height;
    if (sample.format !== 'I420' || !isPlain || !isLarge({ width, height })) return undefined;
    if (!(await this.#copyOut(sample, width * height))) return undefined;
    let small = halve({ width, height, pixels: this.#copy }, sample.rotation);
    while (isLarge(small)) small = halve(small, 0);
    return new ImageData(new Uint8ClampedArray(small.pixels.buffer), small.width);
  }

  /** False in a browser that cannot convert colours, whether it refuses the format or passes over it. */
  async #copyOut(sample: VideoSample, pixelCount: number): Promise<boolean> {
    const frame = sample.toVideoFrame();
    try {
      if (frame.allocationSize({ format: 'RGBA' }) !== 4 * pixelCount) return false;
      if (this.#copy.length !== pixelCount) this.#copy = new Int32Array(pixelCount);
      await frame.copyTo(this.#copy, { format: 'RGBA' });
      return true;
    } catch {
      return false;
    } finally {
      frame.close();
    }
  }
}
