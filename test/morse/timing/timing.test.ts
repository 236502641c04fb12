import { describe, expect, test } from 'vitest';
import { encode } from '../../../src/morse/encoding/encode.js';
import { Timeline } from '../../../src/morse/timing/timeline.js';
import { createTiming, measureDuration, timeMarks } from '../../../src/morse/timing/timing.js';
import { renderSamples } from '../../../src/signal/sound/render.js';

const timeline = (text: string) => new Timeline(encode(text).message, createTiming({ wpm: 20, farnsworth: 10 }));

describe('timing', () => {
  test.each([
    [18, 5, 66.667, 1568.421, 3659.649],
    [20, 10, 60, 653.684, 1525.263],
    [15, 15, 80, 240, 560],
  ])('%d/%d WPM follows the ARRL formula', (wpm, farnsworth, dot, symbolGap, wordGap) => {
    const timing = createTiming({ wpm, farnsworth });
    expect(timing.dot * 1000).toBeCloseTo(dot, 2);
    expect(timing.symbolSeparator * 1000).toBeCloseTo(symbolGap, 2);
    expect(timing.termSeparator * 1000).toBeCloseTo(wordGap, 2);
  });

  test('the 10,000th PARIS ends on time', () => {
    const timing = createTiming({ wpm: 37, farnsworth: 13 });
    const { message } = encode('PARIS '.repeat(10_000));
    const end = (10_000 * 60) / 13 - timing.termSeparator;
    expect([...timeMarks(message, timing)].at(-1).end).toBeCloseTo(end, 8);
    expect(measureDuration(message, timing)).toBeCloseTo(end, 5);
  });

  test.each([
    [{ wpm: 61 }, /wpm .* from 5 to 60/],
    [{ wpm: NaN }, /wpm .* from 5 to 60/],
    [{ wpm: 15, farnsworth: 16 }, /farnsworth .* from 3 to 15/],
    [{ pitch: 100 }, /pitch .* from 200 to 1500/],
    [{ sampleRate: 0 }, /sampleRate .* from 4000 to 192000/],
  ])('%j is refused with its range', (options, reason) => {
    expect(() => renderSamples(encode('E').message, options)).toThrow(RangeError);
    expect(() => renderSamples(encode('E').message, options)).toThrow(reason);
  });

  test('a timeline can be entered at any symbol', () => {
    const line = timeline('AB CD E');
    const all = [...line.marksFrom(0)];
    Array.from({ length: line.symbolCount }).forEach((_, from) => {
      const rest = all.filter(({ symbolIndex }) => symbolIndex >= from);
      expect(line.startOf(from)).toBeCloseTo(rest[0].start, 9);
      expect([...line.marksFrom(from)].map(({ symbolIndex }) => symbolIndex)).toEqual(
        rest.map((mark) => mark.symbolIndex),
      );
    });
    expect(line.duration).toBeCloseTo(all.at(-1).end, 9);
  });

  test.each([
    ['added after', 'ABCDEF', 3],
    ['added before', 'XYABCDE', 5],
    ['deleted before', 'CDE', 1],
    ['rewritten', 'AXYZW', 1],
  ])('a place follows text that is %s it', (_, edited, place) => {
    expect(timeline(edited).placesOf(timeline('ABCDE'))(3)).toBe(place);
  });
});

test('a timeline lasts as long as its marks do, after an empty first term too', () => {
  const message = { encodedTerms: [{ symbols: [] }, ...encode('AB C').message.encodedTerms] };
  expect(new Timeline(message, createTiming()).duration).toBeCloseTo(
    [...timeMarks(message, createTiming())].at(-1).end,
    9,
  );
});

test('extra word spacing multiplies the word gap alone, with or without Farnsworth gaps', () => {
  for (const speed of [{ wpm: 20 }, { wpm: 20, farnsworth: 8 }]) {
    const [usual, wide] = [1, 2.5].map((wordSpacing) => createTiming({ ...speed, wordSpacing }));
    expect(wide).toEqual({ ...usual, termSeparator: 2.5 * usual.termSeparator });
    const [a, b, c] = timeMarks(encode('EE E').message, wide);
    expect(b.start - a.end).toBeCloseTo(usual.symbolSeparator, 9);
    expect(c.start - b.end).toBeCloseTo(2.5 * usual.termSeparator, 9);
  }
  expect(() => createTiming({ wordSpacing: 0.5 })).toThrow('wordSpacing must be a number from 1 to 10 times, not 0.5');
});
