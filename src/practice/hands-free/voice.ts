// The voice is one file of small MP3s end to end, with an index of how many bytes and samples each has.
import type { Seconds } from '../../morse/timing/ranges.js';
import { LESSON_RATE } from './script.js';
import index from './voice-index.txt?raw';

/** The samples that LAME and a decoder put before the sound. */
const CODING_DELAY = 1105;

let end = 0;
const PLACES = new Map(
  index
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'))
    .map(([phrase, bytes, frames]) => [phrase, { start: end, end: (end += Number(bytes)), frames: Number(frames) }]),
);

function placeOf(phrase: string): { start: number; end: number; frames: number } {
  const place = PLACES.get(phrase);
  if (!place) throw new Error(`The voice has no clip for “${phrase}”.`);
  return place;
}

export function lengthOfClip(phrase: string): Seconds {
  return placeOf(phrase).frames / LESSON_RATE;
}

/** `decode` turns an MP3 into samples at the lesson's rate. */
export async function readClips(
  voice: ArrayBuffer,
  phrases: Iterable<string>,
  decode: (mp3: ArrayBuffer) => Promise<Float32Array>,
): Promise<Map<string, Float32Array>> {
  const read = async (phrase: string): Promise<[string, Float32Array]> => {
    const { start, end, frames } = placeOf(phrase);
    const samples = await decode(voice.slice(start, end));
    // Some decoders leave out a part of the delay by themselves, and the clip is padded enough for either kind.
    const onset = samples.subarray(0, CODING_DELAY).findIndex((sample) => Math.abs(sample) > 0.01);
    const first = onset < 0 ? CODING_DELAY : onset;
    return [phrase, samples.slice(first, first + frames)];
  };
  return new Map(await Promise.all([...phrases].map(read)));
}
