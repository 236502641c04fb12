import { registerMp3Encoder } from '@mediabunny/mp3-encoder';
import {
  AudioSample,
  AudioSampleSource,
  Mp3OutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
} from 'mediabunny';
import type { Hertz } from '../morse/ranges.js';

/** Encodes 16-bit mono chunks at a constant bit rate. */
export async function encodeMp3(
  chunks: Iterable<Uint8Array>,
  sampleRate: Hertz,
  bitrate: number,
  write: (bytes: Uint8Array<ArrayBuffer>) => unknown,
): Promise<void> {
  registerMp3Encoder();
  const sink = new WritableStream<StreamTargetChunk>({ write: async ({ data }) => void (await write(data)) });
  const output = new Output({
    // A Xing header would mean going back to the file's start, and a constant bit rate needs none.
    format: new Mp3OutputFormat({ xingHeader: false }),
    target: new StreamTarget(sink, { chunked: true, chunkSize: 1 << 18 }),
  });
  const source = new AudioSampleSource({ codec: 'mp3', bitrate });
  output.addAudioTrack(source);
  try {
    await output.start();
    let frames = 0;
    for (const chunk of chunks) {
      const data = chunk.slice();
      const sample = new AudioSample({
        data,
        format: 's16-planar',
        numberOfChannels: 1,
        sampleRate,
        timestamp: frames / sampleRate,
      });
      await source.add(sample);
      sample.close();
      frames += data.length / 2;
    }
    await output.finalize();
  } catch (error) {
    // This ends the encoder's worker. Its own failure would only hide the first.
    await output.cancel().catch(() => undefined);
    throw error;
  }
}
