/** Rows of pixels from the top, four bytes each: red, green, blue and one that is ignored. `ImageData` is one. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

export type Colour = readonly [red: number, green: number, blue: number];

/** In cells of a picture's finest layer, whose first cell has its middle at 0.5. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const STILL: Point = { x: 0, y: 0 };

/** A picture at one scale. Each cell is the mean of what it covers. */
export class Layer {
  readonly colours: Float32Array;
  readonly grey: Float32Array;

  /** A cell is `scale` of the finest cells wide. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
  ) {
    this.colours = new Float32Array(3 * width * height);
    this.grey = new Float32Array(width * height);
  }

  /** Takes the means of squares of `side` pixels. */
  takePixels({ data, width: frameWidth }: Frame, side: number): void {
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

  takeHalfOf({ colours: finer, width: finerWidth }: Layer): void {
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

const MOST_CELLS = 64_000;
const COARSEST_SIDE = 4;

/** A frame at every scale, each half the last, so that a lamp of any size fills about one cell of some layer. */
export class Picture {
  readonly layers: Layer[] = [];
  readonly #side: number;

  constructor(
    readonly frameWidth: number,
    readonly frameHeight: number,
  ) {
    const side = Math.ceil(Math.sqrt((frameWidth * frameHeight) / MOST_CELLS));
    this.#side = Math.min(side, frameWidth, frameHeight);
    let [width, height] = [Math.floor(frameWidth / this.#side), Math.floor(frameHeight / this.#side)];
    do {
      this.layers.push(new Layer(width, height, 2 ** this.layers.length));
      [width, height] = [width >> 1, height >> 1];
    } while (Math.min(width, height) >= COARSEST_SIDE);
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

  take(frame: Frame): void {
    const { layers } = this;
    layers[0].takePixels(frame, this.#side);
    for (let index = 1; index < layers.length; index++) layers[index].takeHalfOf(layers[index - 1]);
  }
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function moved({ x, y }: Point, by: Point, times = 1): Point {
  return { x: x + times * by.x, y: y + times * by.y };
}
