import { createMp3Encoder } from 'wasm-media-encoders';
import type { Hertz } from '../../morse/timing/ranges.js';

/** Mono, at a constant bit rate. */
export interface Mp3Settings {
  readonly sampleRate: Hertz;
  readonly kilobits: 16 | 32 | 64;
}

type Encoder = Awaited<ReturnType<typeof createMp3Encoder>>;

// Compiling LAME takes longer than coding a short message, so a finished encoder is kept for the next file.
let spare: Encoder | undefined;

/** Each piece that it yields is overwritten by the next. */
export async function* encodeMp3(
  chunks: Iterable<Float32Array>,
  { sampleRate, kilobits }: Mp3Settings,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const idle = spare;
  spare = undefined;
  const encoder = idle ?? (await createMp3Encoder());
  type Options = Parameters<Encoder['configure']>[0];
  encoder.configure({
    channels: 1,
    sampleRate,
    outputSampleRate: sampleRate as Options['outputSampleRate'],
    bitrate: kilobits,
  });
  for (const chunk of chunks) yield encoder.encode([chunk]) as Uint8Array<ArrayBuffer>;
  yield encoder.finalize() as Uint8Array<ArrayBuffer>;
  spare = encoder;
}
