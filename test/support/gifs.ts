import { GifWriter } from 'omggif';
import { keyText, type Hand } from './band.js';
import { seededRandom } from './random.js';

export const PALETTE = [0x203040, 0xffe080, 0x40ff60, 0x000000];

/** As a drawing program saves one: a frame for each change, which holds only the rows of the lamps. */
export function gifOf(texts: string[], hand: Hand = { wpm: 10 }): Buffer {
  const [width, height, side] = [120, 60, 6];
  const changes = texts
    .flatMap((text, lamp) =>
      keyText(text, { ...hand, lead: 1 + 0.37 * lamp }, seededRandom(text)).flatMap(({ start, end }) => [
        { lamp, colour: 1 + lamp, at: Math.round(50 * start) },
        { lamp, colour: 0, at: Math.round(50 * end) },
      ]),
    )
    .sort((one, other) => one.at - other.at);
  const bytes = Buffer.alloc(1 << 18);
  const gif = new GifWriter(bytes, width, height, { palette: PALETTE });
  const pixels = new Uint8Array(width * height);
  gif.addFrame(0, 0, width, height, [...pixels], { delay: 2 * changes[0].at });
  changes.forEach(({ lamp, colour, at }, index) => {
    for (let row = 27; row < 27 + side; row++)
      pixels.fill(colour, row * width + 27 + 60 * lamp, row * width + 33 + 60 * lamp);
    const delay = 2 * ((changes[index + 1]?.at ?? at + 50) - at);
    if (delay > 0) gif.addFrame(0, 27, width, side, [...pixels.subarray(27 * width, 33 * width)], { delay });
  });
  return bytes.subarray(0, gif.end());
}
