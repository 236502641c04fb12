// Compressed sound, alone or in a video, decoded a piece at a time by the browser's WebCodecs. It runs in a worker.
import { AudioSampleSink, FLAC, type AudioSample, type InputAudioTrack } from 'mediabunny';
import type { Seconds } from '../../morse/timing/ranges.js';
import { joinStreams } from '../../signal/listen/resampling/join-streams.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { readStructure } from '../../signal/sound/recordings/read-structure.js';
import { hasMatroskaJunk } from '../media/matroska-junk.js';
import { openMedia } from '../media/media-input.js';
import { isMissingCode } from '../missing-code.js';
import { streamFilesOf } from './stream-files.js';
import { exactLengthOf, lengthOf, originOf } from './track-times.js';

// A shorter gap in the timestamps is their rounding, and a longer one is a fault in them.
const GAP: Readonly<Record<'least' | 'most', Seconds>> = { least: 0.02, most: 10 };
const PAST_DAMAGE: Seconds = 0.25;
const MOST_FAILURES_IN_A_ROW = 40;
// An encoder pads a stream by less than this.
const MOST_PADDING: Seconds = 0.2;

/** The sound from some time on. What is missing or damaged becomes silence, so that all else keeps its time. */
export async function* readMedia(
  file: Blob,
  from: Seconds,
  onDamage: () => void,
  onUnreadTracks?: (count: number) => void,
): AsyncGenerator<AudioBlock, void> {
  const structure = await readStructure(file);
  if (structure.isDamaged) onDamage();
  const streams = streamFilesOf(file, structure.streams);
  let index = 0;
  // The place in the next stream. It carries on what one stream gave more or less than its length, so that a word is
  // found again at the time at which it was read.
  let position = from;
  yield* joinStreams(streams, async function* () {
    const stream = streams[index++].bytes;
    const input = openMedia(stream);
    try {
      const track = await input.getPrimaryAudioTrack().catch(() => null);
      if (!track) return onDamage();
      onUnreadTracks?.((await input.getAudioTracks()).length - 1);
      const length = await (streams.length > 1 ? exactLengthOf(track) : from === 0 ? lengthOf(track) : Infinity);
      if (streams.length === 1 || position < length) {
        let decoded: Seconds = 0;
        for await (const block of blocksOf(track, position, length, onDamage)) {
          const duration = block.channels[0].length / block.sampleRate;
          position += duration;
          if (!block.isFiller) decoded += duration;
          yield block;
        }
        position = Math.min(position, length + MOST_PADDING);
        if (from === 0 && (await lacksSound(track, stream, decoded))) onDamage();
      }
      position -= length;
    } catch (error) {
      // Mediabunny throws on some damage, in words that are not meant for users. The other streams may be whole.
      if (isMissingCode(error)) throw error;
      onDamage();
    } finally {
      input.dispose();
    }
  });
}

async function* blocksOf(
  track: InputAudioTrack,
  from: Seconds,
  length: Seconds,
  onDamage: () => void,
): AsyncGenerator<AudioBlock & { readonly isFiller?: boolean }, void> {
  const origin = await originOf(track);
  const scratch: Float32Array[] = [];
  let reached = origin + from;
  for await (const sample of samplesOf(track, Math.max(origin, reached), onDamage)) {
    const { sampleRate, timestamp, duration } = sample;
    const channels = takeChannels(sample, scratch);
    const share = Math.min(1, (timestamp + duration - origin) / length);
    const gap = timestamp - reached;
    if (gap > GAP.least) {
      const silence = new Float32Array(Math.round(Math.min(gap, GAP.most) * sampleRate));
      yield { channels: channels.map(() => silence), sampleRate, share, isFiller: true };
    }
    const early = gap < -GAP.least && reached === origin + from ? Math.round(-gap * sampleRate) : 0;
    yield { channels: channels.map((channel) => channel.subarray(early)), sampleRate, share };
    reached = Math.max(origin + from, timestamp + duration);
  }
}

/** Mediabunny passes over the bad frames of a FLAC and the junk in a WebM without a word. */
async function lacksSound(track: InputAudioTrack, stream: Blob, decoded: Seconds): Promise<boolean> {
  const stated = await track.getDurationFromMetadata();
  const isShort = stated !== null && decoded < stated - (await originOf(track)) - GAP.least;
  if ((await track.input.getFormat()) === FLAC) return isShort;
  // A browser's recorder states no length.
  return (isShort || stated === null) && hasMatroskaJunk(stream);
}

/**
 * One bad packet ends a browser's decoder, so another is started beyond it. A browser may also take a decoder away
 * from a page in the background. Nothing is wrong with the file then, and the next starts at the same place.
 */
async function* samplesOf(
  track: InputAudioTrack,
  from: Seconds,
  onDamage: () => void,
): AsyncGenerator<AudioSample, void> {
  let [next, given] = [from, -Infinity];
  for (let failures = 0; failures < MOST_FAILURES_IN_A_ROW; failures++) {
    const givenBefore = given;
    try {
      for await (const sample of new AudioSampleSink(track).samples(next)) {
        // A new decoder may start with the last sample that the old one gave.
        if (sample.timestamp + sample.duration / 2 < givenBefore) {
          sample.close();
          continue;
        }
        given = sample.timestamp + sample.duration;
        if (given > next) [next, failures] = [given, 0];
        yield sample;
      }
      return;
    } catch (error) {
      if (error instanceof Error && error.name === 'QuotaExceededError') continue;
      onDamage();
      next += PAST_DAMAGE;
    }
  }
  onDamage();
}

/** Into the same `scratch` each time, since a browser is slow to free what an hour of new arrays would leave. */
function takeChannels(sample: AudioSample, scratch: Float32Array[]): Float32Array[] {
  const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
    if (!(scratch[planeIndex]?.length >= sample.numberOfFrames))
      scratch[planeIndex] = new Float32Array(sample.numberOfFrames);
    const channel = scratch[planeIndex].subarray(0, sample.numberOfFrames);
    sample.copyTo(channel, { planeIndex, format: 'f32-planar' });
    return channel;
  });
  sample.close();
  return channels;
}
