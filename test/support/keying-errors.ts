import { decode } from '../../src/morse/decoding/decode.js';
import { KeyingReader } from '../../src/signal/keying/keying-reader.js';
import { errorRate, keyText, makeText } from './band.js';
import { keyAsBeginner, randomBeginner } from './beginner.js';
import { seededRandom } from './random.js';

export function readKeyed(marks: { start: number; end: number }[], expectedWpm = 15, isExact = false): string {
  const reader = new KeyingReader(expectedWpm, isExact);
  for (const mark of marks) reader.add(mark);
  return decode(reader.message).text;
}

/** Character errors in %, for senders of 5 to 35 WPM with 15% jitter. The reader always expects 15 WPM. */
export function practisedErrors(dashRatio: number, seed: string, senders: number): number {
  const pairs = Array.from({ length: senders }, (_, index) => {
    const random = seededRandom(`${seed}/${dashRatio}/${index}`);
    const text = makeText(random);
    return [
      text,
      readKeyed(keyText(text, { wpm: 5 + (30 * index) / (senders - 1), dashRatio, jitter: 0.15 }, random)),
    ] as const;
  });
  return errorRate(pairs);
}

/** Character errors in %, for beginners who key about `length` characters. The reader expects 5 to 40 WPM. */
export function beginnerErrors(seed: string, senders: number, length?: number): number {
  const pairs = Array.from({ length: senders }, (_, index) => {
    const random = seededRandom(`${seed}/beginner/${index}`);
    const text = makeText(random, length);
    return [text, readKeyed(keyAsBeginner(text, randomBeginner(random), random), random.range(5, 40))] as const;
  });
  return errorRate(pairs);
}
