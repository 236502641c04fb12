// Morse is full of silence. Cut there, on MP3 frame boundaries, its sections can be coded apart and joined seamlessly.
import type { Hertz } from '../../morse/timing/ranges.js';
import type { AudioFile } from './audio-file.js';
import { encodeMp3, type Mp3Settings } from './mp3.js';
import { renderChunks } from './render.js';
import { Synthesiser, type KeyDown } from './synthesiser.js';

/** All that a thread needs to code its part. `from` and `to` count samples. */
export interface Section extends Mp3Settings {
  readonly pitch: Hertz;
  readonly marks: readonly KeyDown[];
  readonly from: number;
  readonly to: number;
  readonly isLast: boolean;
}

// An MP3's sound lags its input by 1105 samples, and each block overlaps the one before by 576.
const SILENCE_BEFORE_CUT = 1105 + 576;
const SHORTEST_SECTION = 1 << 20;
const LONGEST_SECTION = 1 << 24;

/** Where each section ends. Undefined if the audio is too short to gain by it, or too dense to cut. */
export function findCuts(file: AudioFile): number[] | undefined {
  const { synthesiser, frames } = file;
  const frameSamples = samplesPerFrame(synthesiser.sampleRate);
  const cuts: number[] = [];
  let silentSince = 0;
  for (const { start, end } of file.marks()) {
    const cut = Math.floor(synthesiser.frameAt(start) / frameSamples) * frameSamples;
    const length = cut - (cuts.at(-1) ?? 0);
    if (length > LONGEST_SECTION) return undefined;
    if (length >= SHORTEST_SECTION && cut - silentSince >= SILENCE_BEFORE_CUT) cuts.push(cut);
    silentSince = synthesiser.frameAfter(end);
  }
  return cuts.length > 1 ? [...cuts, frames] : undefined;
}

export function* sectionsOf(file: AudioFile, cuts: readonly number[]): Generator<Section, void> {
  const source = file.marks();
  let next = source.next().value;
  for (const [index, to] of cuts.entries()) {
    const marks: KeyDown[] = [];
    for (; next && file.synthesiser.frameAt(next.start) < to; next = source.next().value) marks.push(next);
    const from = index > 0 ? cuts[index - 1] : 0;
    yield { ...file.mp3Settings, pitch: file.synthesiser.pitch, marks, from, to, isLast: to === file.frames };
  }
}

export async function encodeSection(section: Section): Promise<Uint8Array<ArrayBuffer>> {
  const { marks, from, to, sampleRate, kilobits, isLast } = section;
  const frames = (to - from) / samplesPerFrame(sampleRate);
  const frameBytes = Math.floor((samplesPerFrame(sampleRate) * kilobits * 125) / sampleRate);
  const bytes = new Uint8Array(Math.ceil(frames + 8) * (frameBytes + 1));
  let length = 0;
  for await (const piece of encodeMp3(renderChunks(marks, new Synthesiser(section), from, to), section)) {
    bytes.set(piece, length);
    length += piece.length;
  }
  if (isLast) return bytes.subarray(0, length);
  // The encoder ends with frames of padding, which would stretch the gap. A header bit marks a frame one byte longer.
  let end = 0;
  for (let frame = 0; frame < frames; frame++) end += frameBytes + ((bytes[end + 2] >> 1) & 1);
  return bytes.subarray(0, end);
}

function samplesPerFrame(sampleRate: Hertz): number {
  return sampleRate < 32_000 ? 576 : 1152;
}
