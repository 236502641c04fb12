// Measures audio without any of the project's own signal code.
import FFT from 'fft.js';
import type { Recording } from './audio-tap.js';

export interface HeardMark {
  start: number;
  end: number;
  pitch: number;
  peak: number;
}

/** Each tone's edges at half amplitude, in seconds. Tones are parted by at least 4 ms below `floor`. */
export function findMarks({ samples, sampleRate }: Recording, floor = 0.002): HeardMark[] {
  const bursts: [number, number][] = [];
  samples.forEach((sample, index) => {
    if (Math.abs(sample) < floor) return;
    const last = bursts.at(-1);
    if (last && index - last[1] < 0.004 * sampleRate) last[1] = index;
    else bursts.push([index, index]);
  });
  return bursts.map(([first, last]) => {
    // A steady sine obeys x[n-1] + x[n+1] = 2 cos(w) x[n], which gives its pitch and then its amplitude.
    const quarter = Math.floor((last - first) / 4);
    let [cross, power] = [0, 0];
    for (let n = first + quarter + 1; n < last - quarter; n++) {
      cross += samples[n] * (samples[n - 1] + samples[n + 1]);
      power += 2 * samples[n] ** 2;
    }
    const step = Math.acos(cross / power);
    const amplitudeAt = (n: number) =>
      Math.hypot(samples[n], ((samples[n + 1] ?? 0) - (samples[n - 1] ?? 0)) / (2 * Math.sin(step)));
    const peak = amplitudeAt((first + last) >> 1);
    let [start, end] = [first, last];
    while (start < last && amplitudeAt(start) < peak / 2) start++;
    while (end > first && amplitudeAt(end) < peak / 2) end--;
    return {
      start: (start - 0.5) / sampleRate,
      end: (end + 0.5) / sampleRate,
      pitch: (step * sampleRate) / (2 * Math.PI),
      peak,
    };
  });
}

/** Marks written as dots and dashes, for a known speed. */
export function spell(marks: { start: number; end: number }[], wpm: number): string {
  const unit = 1.2 / wpm;
  const gapBefore = (index: number) => (index === 0 ? 0 : (marks[index].start - marks[index - 1].end) / unit);
  return marks
    .map(({ start, end }, index) => {
      const gap = gapBefore(index) > 5 ? ' / ' : gapBefore(index) > 2 ? ' ' : '';
      return gap + (end - start > 2 * unit ? '-' : '.');
    })
    .join('');
}

/** Key times by the ITU and ARRL formulas, from the first key-down. */
export function standardMarks(morse: string, wpm: number, overall = wpm): { start: number; end: number }[] {
  const unit = 1.2 / wpm;
  const gapUnit = (60 * wpm - 37.2 * overall) / (overall * wpm) / 19;
  const marks = [];
  let time = 0;
  for (const [token] of morse.matchAll(/ \/ | |[.-]/g)) {
    if (token.startsWith(' ')) {
      time += (token === ' ' ? 3 : 7) * gapUnit - unit;
    } else {
      marks.push({ start: time, end: time + (token === '.' ? 1 : 3) * unit });
      time = marks.at(-1).end + unit;
    }
  }
  return marks;
}

/** The worst difference of any edge in ms, once the first key-downs are aligned. */
export function worstEdgeError(
  heard: { start: number; end: number }[],
  wanted: { start: number; end: number }[],
): number {
  if (heard.length !== wanted.length) return Infinity;
  const offset = heard[0].start - wanted[0].start;
  const errors = heard.flatMap(({ start, end }, index) => [start - wanted[index].start, end - wanted[index].end]);
  return 1000 * Math.max(...errors.map((error) => Math.abs(error - offset)));
}

/** The largest jump between samples, against the largest that a steady tone at the peak level makes. A click is over 1. */
export function steepness({ samples, sampleRate }: Recording, pitch: number): number {
  let [jump, peak] = [0, 0];
  for (let n = 1; n < samples.length; n++) {
    jump = Math.max(jump, Math.abs(samples[n] - samples[n - 1]));
    peak = Math.max(peak, Math.abs(samples[n]));
  }
  return jump / (peak * 2 * Math.sin((Math.PI * pitch) / sampleRate));
}

/** The share of all energy that lies more than `width` from the pitch, in dB. */
export function splatter({ samples, sampleRate }: Recording, pitch: number, width: number): number {
  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const spectrum = new Float64Array(2 * size);
  const padded = new Float64Array(size);
  padded.set(samples);
  new FFT(size).realTransform(spectrum, padded);
  let [outside, total] = [0, 0];
  for (let bin = 0; bin < size / 2; bin++) {
    const energy = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
    total += energy;
    if (Math.abs((bin * sampleRate) / size - pitch) > width) outside += energy;
  }
  return 10 * Math.log10(outside / total);
}
