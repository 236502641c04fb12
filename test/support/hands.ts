import { decode } from '../../src/morse/decoding/decode.js';
import { KeyingReader } from '../../src/signal/keying/read-keying.js';
import { errorRate, keyText, makeText } from './band.js';
import { seededRandom } from './random.js';

export function readKeyed(marks: { start: number; end: number }[], expectedWpm = 15): string {
  const reader = new KeyingReader(expectedWpm);
  for (const mark of marks) reader.add(mark);
  return decode(reader.message).text;
}

/** Character errors in %, for hands of 5 to 35 WPM with 15% jitter. The reader always expects 15 WPM. */
export function handErrors(dashRatio: number, seed: string, hands: number): number {
  const pairs = Array.from({ length: hands }, (_, index) => {
    const random = seededRandom(`${seed}/${dashRatio}/${index}`);
    const text = makeText(random);
    return [
      text,
      readKeyed(keyText(text, { wpm: 5 + (30 * index) / (hands - 1), dashRatio, jitter: 0.15 }, random)),
    ] as const;
  });
  return errorRate(pairs);
}
