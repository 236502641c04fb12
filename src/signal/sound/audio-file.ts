import type { EncodedMessage } from '../../morse/model.js';
import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { createTiming, measureDuration, timeMarks } from '../../morse/timing/timing.js';
import { STATES } from '../../morse/transmission.js';
import type { Mp3Settings } from './mp3.js';
import type { RenderOptions } from './render.js';
import { Synthesiser, type KeyDown } from './synthesiser.js';
import { MAX_WAV_FRAMES, wavBytes } from './wav.js';

export type AudioFormat = 'wav' | 'mp3';

/** Far above twice the highest pitch, and still a third of the size of CD-rate audio. */
export const FILE_SAMPLE_RATE: Hertz = 16_000;
export const MEDIA_TYPES: Record<AudioFormat, string> = { wav: 'audio/wav', mp3: 'audio/mpeg' };

const MP3_SAMPLE_RATES = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000];

/** The plan of a file, which `piecesOf` carries out. The constructor refuses what the format cannot hold. */
export class AudioFile {
  readonly duration: Seconds;
  readonly synthesiser: Synthesiser;
  readonly frames: number;

  constructor(
    private readonly message: EncodedMessage,
    readonly format: AudioFormat,
    private readonly options: RenderOptions,
  ) {
    const timing = createTiming(options);
    const { pitch, sampleRate = FILE_SAMPLE_RATE } = options;
    this.synthesiser = new Synthesiser({ pitch, sampleRate });
    // A closing word gap lets players loop the file, and decoders finish its last letter.
    this.duration = measureDuration(message, timing) + STATES.termSeparator.units * timing.dot;
    this.frames = this.synthesiser.frameAt(this.duration);
    if (format === 'mp3' && !MP3_SAMPLE_RATES.includes(sampleRate)) {
      throw new RangeError(
        `The sample rate of an MP3 must be one of ${MP3_SAMPLE_RATES.join(', ')}, not ${sampleRate}`,
      );
    }
    if (format === 'wav' && this.frames > MAX_WAV_FRAMES) {
      const hours = (frames: number): string => (frames / sampleRate / 3600).toFixed(1);
      const lengths = `${hours(this.frames)} hours, and a WAV file at ${sampleRate} Hz holds ${hours(MAX_WAV_FRAMES)}`;
      throw new RangeError(`The audio would last ${lengths}. Use MP3, a lower sample rate or less text`);
    }
  }

  /** Exact for WAV, and nearly so for MP3. */
  get bytes(): number {
    return this.format === 'wav' ? wavBytes(this.frames) : Math.ceil(this.duration * this.mp3Settings.kilobits * 125);
  }

  /** One tone needs few bits. */
  get mp3Settings(): Mp3Settings {
    const { sampleRate } = this.synthesiser;
    return { sampleRate, kilobits: sampleRate < 16_000 ? 16 : sampleRate < 32_000 ? 32 : 64 };
  }

  marks(): Generator<KeyDown, void> {
    return timeMarks(this.message, createTiming(this.options));
  }
}
