import type { EncodedMessage } from '../morse/model.js';
import type { Hertz, Seconds } from '../morse/ranges.js';
import { createTiming, measureDuration, timeMarks } from '../morse/timing.js';
import { STATES } from '../morse/transmission.js';
import { renderChunks, type RenderOptions } from './render.js';
import { Synthesiser } from './synthesiser.js';
import { MAX_WAV_FRAMES, toPcm16, wavBytes, wavHeader } from './wav.js';

export type AudioFormat = 'wav' | 'mp3';

/** Far above twice the highest pitch, and still a third of the size of CD-rate audio. */
export const FILE_SAMPLE_RATE: Hertz = 16_000;
export const MEDIA_TYPES: Record<AudioFormat, string> = { wav: 'audio/wav', mp3: 'audio/mpeg' };

const MP3_SAMPLE_RATES = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000];
const CHUNK_FRAMES = 1 << 17;

/** A message as a file that is made piece by piece. The constructor refuses what the format cannot hold. */
export class AudioFile {
  readonly duration: Seconds;
  readonly #synthesiser: Synthesiser;
  readonly #frames: number;

  constructor(
    private readonly message: EncodedMessage,
    readonly format: AudioFormat,
    private readonly options: RenderOptions,
  ) {
    const timing = createTiming(options);
    const { pitch, sampleRate = FILE_SAMPLE_RATE } = options;
    this.#synthesiser = new Synthesiser({ pitch, sampleRate });
    // A closing word gap lets players loop the file, and decoders finish its last letter.
    this.duration = measureDuration(message, timing) + STATES.termSeparator.units * timing.dot;
    this.#frames = this.#synthesiser.frameAt(this.duration);
    if (format === 'mp3' && !MP3_SAMPLE_RATES.includes(sampleRate)) {
      throw new RangeError(
        `The sample rate of an MP3 must be one of ${MP3_SAMPLE_RATES.join(', ')}, not ${sampleRate}`,
      );
    }
    if (format === 'wav' && this.#frames > MAX_WAV_FRAMES) {
      const hours = (frames: number): string => (frames / sampleRate / 3600).toFixed(1);
      const lengths = `${hours(this.#frames)} hours, and a WAV file at ${sampleRate} Hz holds ${hours(MAX_WAV_FRAMES)}`;
      throw new RangeError(`The audio would last ${lengths}. Use MP3, a lower sample rate or less text`);
    }
  }

  /** Exact for WAV, and nearly so for MP3. */
  get bytes(): number {
    return this.format === 'wav' ? wavBytes(this.#frames) : Math.ceil((this.duration * this.#bitrate) / 8);
  }

  /**
   * Hands the file to `write` in order. The bytes are reused once its promise settles. To cancel, throw from either
   * callback.
   */
  async writeTo(
    write: (bytes: Uint8Array<ArrayBuffer>) => unknown,
    onProgress: (share: number) => void,
  ): Promise<void> {
    const { sampleRate } = this.#synthesiser;
    if (this.format === 'mp3') {
      const { encodeMp3 } = await import('./mp3.js');
      return encodeMp3(this.#chunks(onProgress), sampleRate, this.#bitrate, write);
    }
    await write(wavHeader(this.#frames, sampleRate));
    for (const chunk of this.#chunks(onProgress)) await write(chunk);
  }

  /** One tone needs few bits. */
  get #bitrate(): number {
    const { sampleRate } = this.#synthesiser;
    return sampleRate < 16_000 ? 16_000 : sampleRate < 32_000 ? 32_000 : 64_000;
  }

  *#chunks(onProgress: (share: number) => void): Generator<Uint8Array<ArrayBuffer>> {
    const marks = timeMarks(this.message, createTiming(this.options));
    const bytes = new Uint8Array(2 * CHUNK_FRAMES);
    let done = 0;
    for (const samples of renderChunks(marks, this.#synthesiser, this.#frames, CHUNK_FRAMES)) {
      yield toPcm16(samples, bytes);
      onProgress((done += samples.length) / this.#frames);
    }
  }
}
