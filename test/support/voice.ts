import { MPEGDecoder } from 'mpg123-decoder';
import { readFileSync } from 'node:fs';
import { Voice } from '../../src/practice/hands-free/voice.js';
import { findMarks } from './measure.js';

export const VOICE_FILE = 'src/practice/hands-free/voice.bin';

export async function decodeMp3(mp3: ArrayBuffer | Uint8Array): Promise<Float32Array> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const [samples] = decoder.decode(new Uint8Array(mp3)).channelData;
  decoder.free();
  return samples;
}

const voice = new Voice(Uint8Array.from(readFileSync(VOICE_FILE)).buffer, decodeMp3);
export const clipsOf = (phrases: Iterable<string>) => voice.clipsOf(phrases);
export const lengthOfClip = (phrase: string) => voice.lengthOf(phrase);

const RATE = 16_000;
const BLOCK = 80;

/** What is in a lesson's audio, from the sound alone: each letter of Morse, each of some phrases, and the chime. */
export async function transcribe(samples: Float32Array, phrases: string[]) {
  const clips = await clipsOf(phrases);
  const found: { what: string; start: number; end: number }[] = [];
  for (let from = 0; ;) {
    const first = samples.findIndex((sample, at) => at >= from && Math.abs(sample) > 0.015);
    if (first < 0) return found;
    const [phrase, start] = clipAt(samples, first, clips) ?? [];
    let last = first;
    for (let at = first; at < last + 0.1 * RATE && at < samples.length; at++)
      if (Math.abs(samples[at]) > 0.008) last = at;
    if (phrase) last = start + clips.get(phrase).length;
    found.push({
      what: phrase ?? toneIn(samples.subarray(first - BLOCK, last + BLOCK)),
      start: first / RATE,
      end: last / RATE,
    });
    from = last + BLOCK;
  }
}

function clipAt(samples: Float32Array, first: number, clips: Map<string, Float32Array>) {
  for (const [phrase, clip] of clips) {
    const near = first - clip.findIndex((sample) => Math.abs(sample) > 0.015);
    for (let start = near - 200; start < near + 200; start++) {
      let [shared, own, other] = [0, 0, 1e-9];
      for (let at = 0; at < clip.length; at += 7) {
        shared += clip[at] * samples[start + at];
        own += clip[at] ** 2;
        other += samples[start + at] ** 2;
      }
      if (shared / Math.sqrt(own * other) > 0.9) return [phrase, start] as const;
    }
  }
}

function toneIn(samples: Float32Array): string {
  const peak = samples.reduce((most, sample) => Math.max(most, sample));
  if (peak < 0.1) return 'chime';
  const marks = findMarks({ samples: samples.map((sample) => (0.8 * sample) / peak), sampleRate: RATE });
  // A lone mark is taken for a dot.
  const unit = marks.length > 1 ? marks[1].start - marks[0].end : marks[0].end - marks[0].start;
  return `${marks.map(({ start, end }) => (end - start > 2 * unit ? '-' : '.')).join('')} at ${Math.round(1.2 / unit)}`;
}
