import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encode } from '../../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../../src/morse/morse-code-text.js';
import { createTiming, timeMarks } from '../../../src/morse/timing/timing.js';
import { renderChunks, renderSamples } from '../../../src/signal/sound/render.js';
import { Synthesiser } from '../../../src/signal/sound/synthesiser.js';
import { findMarks, splatter, standardMarks, steepness, worstEdgeError } from '../../support/measure.js';

describe('the synthesiser', () => {
  const { message } = encode('Paris 50');

  test('puts every edge where the standard does, at half amplitude', () => {
    const voices = fc.record({
      wpm: fc.integer({ min: 10, max: 60 }),
      pitch: fc.integer({ min: 400, max: 1500 }),
      sampleRate: fc.constantFrom(8000, 22_050, 44_100),
    });
    fc.assert(
      fc.property(voices, (voice) => {
        const recording = {
          samples: renderSamples(message, { ...voice, farnsworth: 9 }),
          sampleRate: voice.sampleRate,
        };
        const heard = findMarks(recording);
        expect(worstEdgeError(heard, standardMarks(createMorseCodeText(message), voice.wpm, 9))).toBeLessThan(0.5);
        expect(heard[0].pitch).toBeCloseTo(voice.pitch, 0);
        expect(steepness(recording, voice.pitch)).toBeLessThan(1.01);
      }),
      { numRuns: 15 },
    );
  });

  test('keeps energy beyond 500 Hz of the pitch under −60 dB', () => {
    expect(splatter({ samples: renderSamples(message), sampleRate: 44_100 }, 600, 500)).toBeLessThan(-60);
  });

  test('gives the same samples however it is cut into chunks', () => {
    const options = { wpm: 47, pitch: 613, sampleRate: 8000 };
    const whole = renderSamples(message, options);
    for (const size of [1, 37, 4096]) {
      const chunks = renderChunks(
        timeMarks(message, createTiming(options)),
        new Synthesiser(options),
        0,
        whole.length,
        size,
      );
      const joined = Array.from(chunks, (chunk) => [...chunk]).flat();
      expect(joined).toHaveLength(whole.length);
      expect(joined.findIndex((sample, index) => sample !== whole[index])).toBe(-1);
    }
  });

  test('makes nothing of nothing, and refuses what no array can hold', () => {
    expect(renderSamples(encode('').message)).toHaveLength(0);
    expect(() => renderSamples(encode('0'.repeat(20_000)).message)).toThrow(/Float32Array/);
  });
});
