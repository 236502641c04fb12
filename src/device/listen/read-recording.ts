import type { Hertz } from '../../morse/timing/ranges.js';
import { mixToMono, readWav, readWavLayout, type AudioBlock } from '../../signal/sound/wav-reader.js';
import { ReportingListener, type Hearing, type Tuning } from './hearing.js';

/** A WAV file, which is read as it is needed, or what the browser has decoded. */
export type Recording = Blob | { readonly channels: readonly Float32Array[]; readonly sampleRate: Hertz };

export interface RecordingOrder extends Tuning {
  readonly recording: Recording;
}

const BLOCK_FRAMES = 1 << 16;
const REPORT_EVERY_MS = 150;

export async function readRecording(
  { recording, ...tuning }: RecordingOrder,
  report: (progress: Hearing & { share: number }) => void,
): Promise<Hearing> {
  let reader: ReportingListener | undefined;
  let reportedAt = 0;
  for await (const { samples, sampleRate, share } of blocksOf(recording)) {
    reader ??= new ReportingListener(sampleRate, tuning);
    reader.listener.push(samples);
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
    reportedAt = performance.now();
    report({ ...reader.report(), share });
  }
  if (!reader) throw new Error('it holds no sound');
  return reader.finish();
}

async function* blocksOf(recording: Recording): AsyncGenerator<AudioBlock, void> {
  if (recording instanceof Blob) {
    const layout = await readWavLayout(recording);
    if (layout) yield* readWav(recording, layout);
    return;
  }
  const { channels, sampleRate } = recording;
  for (let first = 0; first < channels[0].length; first += BLOCK_FRAMES) {
    const samples = mixToMono(channels.map((channel) => channel.subarray(first, first + BLOCK_FRAMES)));
    yield { samples, sampleRate, share: (first + samples.length) / channels[0].length };
  }
}
