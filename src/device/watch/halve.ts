/** Rows from the top. Each pixel is the bytes red, green, blue and alpha, with red the lowest. */
export interface PackedPicture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array<ArrayBuffer>;
}

// Red and blue lie far enough apart to be added up in one number.
const RED_BLUE = 0x00ff00ff;
const GREEN = 0x0000ff00;
const OPAQUE = 0xff << 24;

/** The means of squares of four pixels, turned clockwise by `rotation` degrees. */
export function halve({ width, height, pixels }: PackedPicture, rotation: 0 | 90 | 180 | 270): PackedPicture {
  const [across, down] = [width >> 1, height >> 1];
  const half = new Int32Array(across * down);
  const [corner, stepRight, stepDown] = {
    0: [0, 1, across],
    90: [down - 1, down, -1],
    180: [half.length - 1, -1, -across],
    270: [half.length - down, -down, 1],
  }[rotation];
  for (let y = 0; y < down; y++) {
    const end = 2 * (y * width + across);
    for (let from = 2 * y * width, to = corner + y * stepDown; from < end; from += 2, to += stepRight) {
      const first = pixels[from];
      const second = pixels[from + 1];
      const third = pixels[from + width];
      const fourth = pixels[from + width + 1];
      const redBlue = (first & RED_BLUE) + (second & RED_BLUE) + (third & RED_BLUE) + (fourth & RED_BLUE);
      const green = (first & GREEN) + (second & GREEN) + (third & GREEN) + (fourth & GREEN);
      half[to] = OPAQUE | ((redBlue >> 2) & RED_BLUE) | ((green >> 2) & GREEN);
    }
  }
  return {
    ...(rotation % 180 === 0 ? { width: across, height: down } : { width: down, height: across }),
    pixels: half,
  };
}
