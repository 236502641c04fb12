/**
 * Rows of pixels from the top. Each pixel has four bytes: red, green, blue and one that is ignored, as in `ImageData`.
 */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

export type Colour = readonly [red: number, green: number, blue: number];

/** A position or a shift, in cells of the pyramid's finest layer. The centre of the first cell is at (0.5, 0.5). */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const NO_SHIFT: Point = { x: 0, y: 0 };

/** One layer of an image pyramid. Its pixels are called cells, and each is the mean of the area that it covers. */
export class PyramidLayer {
  readonly colours: Float32Array;
  readonly grey: Float32Array;

  /** `scale` is the width of a cell, in cells of the finest layer. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
  ) {
    this.colours = new Float32Array(3 * width * height);
    this.grey = new Float32Array(width * height);
  }

  /** Fills the layer from a frame, with a box filter of `side` × `side` pixels. */
  downsampleFrame({ data, width: frameWidth }: Frame, side: number): void {
    const { width, height, colours } = this;
    const share = 1 / (side * side);
    for (let y = 0, cell = 0; y < height; y++) {
      for (let x = 0; x < width; x++, cell += 3) {
        let red = 0;
        let green = 0;
        let blue = 0;
        for (let row = 0, start = 4 * side * (y * frameWidth + x); row < side; row++, start += 4 * frameWidth) {
          for (let at = start; at < start + 4 * side; at += 4) {
            red += data[at];
            green += data[at + 1];
            blue += data[at + 2];
          }
        }
        colours[cell] = red * share;
        colours[cell + 1] = green * share;
        colours[cell + 2] = blue * share;
      }
    }
    this.#makeGrey();
  }

  /** Fills the layer from the next finer one, with a 2 × 2 box filter. */
  downsampleLayer({ colours: finer, width: finerWidth }: PyramidLayer): void {
    const { width, height, colours } = this;
    const below = 3 * finerWidth;
    for (let y = 0, cell = 0; y < height; y++) {
      for (let x = 0, at = 2 * y * below; x < width; x++, at += 3) {
        for (let channel = 0; channel < 3; channel++, at++) {
          colours[cell++] = 0.25 * (finer[at] + finer[at + 3] + finer[at + below] + finer[at + below + 3]);
        }
      }
    }
    this.#makeGrey();
  }

  #makeGrey(): void {
    const { colours, grey } = this;
    for (let cell = 0, at = 0; cell < grey.length; cell++, at += 3) {
      grey[cell] = (colours[at] + colours[at + 1] + colours[at + 2]) * (1 / 3);
    }
  }
}

/** The size limit of the finest layer. More cells would show smaller lamps, but cost time in every frame. */
const MAX_CELLS = 64_000;
const MIN_LAYER_SIDE = 4;

/**
 * A frame at a series of resolutions, each half the one before. A lamp of any size fills about one cell in one of the
 * layers. A `level` is an index into `layers`, where 0 is the finest.
 */
export class ImagePyramid {
  readonly layers: PyramidLayer[] = [];
  readonly #pixelsPerCell: number;

  constructor(
    readonly frameWidth: number,
    readonly frameHeight: number,
  ) {
    const side = Math.ceil(Math.sqrt((frameWidth * frameHeight) / MAX_CELLS));
    this.#pixelsPerCell = Math.min(side, frameWidth, frameHeight);
    let [width, height] = [Math.floor(frameWidth / this.#pixelsPerCell), Math.floor(frameHeight / this.#pixelsPerCell)];
    do {
      this.layers.push(new PyramidLayer(width, height, 2 ** this.layers.length));
      [width, height] = [width >> 1, height >> 1];
    } while (Math.min(width, height) >= MIN_LAYER_SIDE);
  }

  get width(): number {
    return this.layers[0].width;
  }

  get height(): number {
    return this.layers[0].height;
  }

  get diagonal(): number {
    return Math.hypot(this.width, this.height);
  }

  /** Rebuilds every layer from a new frame, in the same buffers. */
  update(frame: Frame): void {
    const { layers } = this;
    layers[0].downsampleFrame(frame, this.#pixelsPerCell);
    for (let index = 1; index < layers.length; index++) layers[index].downsampleLayer(layers[index - 1]);
  }
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function translate({ x, y }: Point, by: Point, times = 1): Point {
  return { x: x + times * by.x, y: y + times * by.y };
}
