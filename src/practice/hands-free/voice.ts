import type { Hertz, Seconds } from '../../morse/timing/ranges.js';

type IndexEntry = readonly [phrase: string, bytes: number, frames: number];

interface ClipLocation {
  readonly start: number;
  readonly end: number;
  readonly frames: number;
}

/** The sample rate of the voice's clips, which the whole lesson therefore uses. */
export const LESSON_SAMPLE_RATE: Hertz = 16_000;
/** The number of silent samples that LAME and an MP3 decoder together add before the sound. */
const CODING_DELAY = 1105;
const LINE_END = 10;

/** Reads the voice's file, which is one line of JSON that lists the clips, followed by each clip as a small MP3. */
export class Voice {
  readonly #locations = new Map<string, ClipLocation>();

  /** `decode` turns an MP3 into samples at the lesson's rate. */
  constructor(
    private readonly file: ArrayBuffer,
    private readonly decode: (mp3: ArrayBuffer) => Promise<Float32Array>,
  ) {
    let end = new Uint8Array(file).indexOf(LINE_END) + 1;
    for (const [phrase, bytes, frames] of JSON.parse(new TextDecoder().decode(file.slice(0, end))) as IndexEntry[]) {
      this.#locations.set(phrase, { start: end, end: (end += bytes), frames });
    }
  }

  lengthOf(phrase: string): Seconds {
    return this.#locationOf(phrase).frames / LESSON_SAMPLE_RATE;
  }

  async clipsOf(phrases: Iterable<string>): Promise<Map<string, Float32Array>> {
    const clips = new Map<string, Float32Array>();
    for (const phrase of phrases) {
      const { start, end, frames } = this.#locationOf(phrase);
      const samples = await this.decode(this.file.slice(start, end));
      // Some decoders remove the coding delay themselves, and then the speech starts earlier.
      const onset = samples.subarray(0, CODING_DELAY).findIndex((sample) => Math.abs(sample) > 0.01);
      const first = onset < 0 ? CODING_DELAY : onset;
      clips.set(phrase, samples.subarray(first, first + frames));
    }
    return clips;
  }

  #locationOf(phrase: string): ClipLocation {
    const location = this.#locations.get(phrase);
    if (!location) throw new Error(`The voice has no clip for “${phrase}”.`);
    return location;
  }
}
