import type { AudioBlock } from '../../sound/recordings/audio-block.js';
import type { Stream } from '../../sound/recordings/stream.js';
import { AUDIO_RATE, Resampler } from './resampler.js';

/**
 * Yields the audio of a file's streams, one after another. A listener needs one sample rate and channel count
 * throughout, so several streams are resampled, and the first channel replaces any that a stream lacks.
 */
export async function* joinStreams(
  streams: readonly Stream[],
  read: (stream: Stream) => AsyncIterable<AudioBlock, void>,
): AsyncGenerator<AudioBlock, void> {
  if (streams.length === 1) return yield* read(streams[0]);
  const channelCount = streams.reduce((most, stream) => Math.max(most, stream.channelCount ?? 1), 1);
  const size = streams[streams.length - 1].end;
  let [resamplers, inputRate] = [[] as Resampler[], 0];
  for (const stream of streams) {
    for await (const { channels, sampleRate, share } of read(stream)) {
      if (sampleRate !== inputRate) resamplers = Array.from({ length: channelCount }, () => new Resampler(sampleRate));
      inputRate = sampleRate;
      yield {
        channels: resamplers.map((resampler, index) => resampler.push(channels[index] ?? channels[0])),
        sampleRate: AUDIO_RATE,
        share: (stream.start + share * (stream.end - stream.start)) / size,
      };
    }
  }
}
