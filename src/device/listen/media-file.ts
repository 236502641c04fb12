// Compressed sound, alone or in a video, decoded a piece at a time by the browser's WebCodecs. It runs in a worker.
import {
  AudioSampleSink,
  EncodedPacketSink,
  FLAC,
  type AudioSample,
  type InputAudioTrack,
  type InputTrack,
} from 'mediabunny';
import type { Seconds } from '../../morse/timing/ranges.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { hasMatroskaJunk } from '../matroska-junk.js';
import { openMedia } from '../media-input.js';
import type { TrackCodec } from './codec-support.js';
import { lastsLongerThan, LIMIT_MINUTES, type SoundFacts } from './recording-limits.js';

export interface MediaFacts extends SoundFacts {
  readonly hasSound: true;
  readonly codec: TrackCodec;
  readonly decodesInPieces: boolean;
}

export interface SilentVideo {
  readonly hasSound: false;
  readonly length: Seconds;
}

// By Mediabunny's name for a codec, or else by the container's.
const CODEC_NAMES: Readonly<Partial<Record<string, string>>> = {
  ac3: 'AC-3',
  eac3: 'E-AC-3',
  truehd: 'TrueHD',
  opus: 'Opus',
  vorbis: 'Vorbis',
  alac: 'Apple Lossless',
  samr: 'AMR',
  sawb: 'AMR-WB',
};

// A shorter gap in the timestamps is their rounding, and a longer one is a fault in them.
const GAP: Readonly<Record<'least' | 'most', Seconds>> = { least: 0.02, most: 10 };
const PAST_DAMAGE: Seconds = 0.25;
const MOST_FAILURES_IN_A_ROW = 40;

/** Undefined if the file's form is not known here, or is damaged. */
export async function inspectMedia(file: Blob): Promise<MediaFacts | SilentVideo | undefined> {
  const input = openMedia(file);
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track) {
      const video = await input.getPrimaryVideoTrack();
      return video ? { hasSound: false, length: await lengthOf(video) } : undefined;
    }
    return {
      hasSound: true,
      codec: await codecOf(track),
      length: await lengthOf(track),
      sampleRate: await track.getSampleRate(),
      channelCount: await track.getNumberOfChannels(),
      decodesInPieces: await startsToDecode(track),
    };
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
}

/** The sound from some time on. What is missing or damaged becomes silence, so that all else keeps its time. */
export async function* readMedia(file: Blob, from: Seconds, onDamage: () => void): AsyncGenerator<AudioBlock, void> {
  const input = openMedia(file);
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track) return;
    const [origin, length] = [await originOf(track), from === 0 ? await lengthOf(track) : Infinity];
    const scratch: Float32Array[] = [];
    let [reached, decoded] = [origin + from, 0];
    for await (const sample of samplesOf(track, reached, onDamage)) {
      const { sampleRate, timestamp, duration } = sample;
      const channels = takeChannels(sample, scratch);
      const share = Math.min(1, (timestamp + duration - origin) / length);
      const gap = timestamp - reached;
      if (gap > GAP.least) {
        const silence = new Float32Array(Math.round(Math.min(gap, GAP.most) * sampleRate));
        yield { channels: channels.map(() => silence), sampleRate, share };
      }
      const early = gap < -GAP.least && reached === origin + from ? Math.round(-gap * sampleRate) : 0;
      yield { channels: channels.map((channel) => channel.subarray(early)), sampleRate, share };
      reached = Math.max(origin + from, timestamp + duration);
      decoded += duration;
    }
    const isShort = from === 0 && decoded < length - GAP.least;
    // FLAC's bad frames are passed over without a word, but it states its length exactly.
    if (isShort && ((await input.getFormat()) === FLAC || (await hasMatroskaJunk(file)))) onDamage();
  } finally {
    input.dispose();
  }
}

/** One bad packet ends a browser's decoder, so another is started beyond it. */
async function* samplesOf(
  track: InputAudioTrack,
  from: Seconds,
  onDamage: () => void,
): AsyncGenerator<AudioSample, void> {
  for (let [next, failures] = [from, 0]; failures < MOST_FAILURES_IN_A_ROW; failures++, next += PAST_DAMAGE) {
    try {
      for await (const sample of new AudioSampleSink(track).samples(next)) {
        const end = sample.timestamp + sample.duration;
        if (end > next) [next, failures] = [end, 0];
        yield sample;
      }
      return;
    } catch {
      onDamage();
    }
  }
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

/** What comes before 0 is an encoder's run-up, and a broadcast may start at any time. */
async function originOf(track: InputTrack): Promise<Seconds> {
  return Math.max(0, await track.getFirstTimestamp());
}

async function lengthOf(track: InputTrack): Promise<Seconds> {
  const origin = await originOf(track);
  const stated = ((await track.getDurationFromMetadata()) ?? (await track.computeDuration())) - origin;
  if (!lastsLongerThan(stated, LIMIT_MINUTES)) return stated;
  // An MP3 may only allow a guess from its first frame, which is not enough to refuse it by.
  const beyond = 60 * LIMIT_MINUTES + 2;
  const last = await new EncodedPacketSink(track).getPacket(origin + beyond, { metadataOnly: true });
  const reached = last ? last.timestamp + last.duration - origin : stated;
  return lastsLongerThan(reached, LIMIT_MINUTES) ? stated : reached;
}

async function codecOf(track: InputAudioTrack): Promise<TrackCodec> {
  const inContainer = await track.getInternalCodecId();
  const key = (await track.getCodec()) ?? (typeof inContainer === 'string' ? inContainer : undefined);
  return {
    name: key ? (CODEC_NAMES[key] ?? key.replace(/^A_/, '').toUpperCase()) : 'an unknown format',
    id: (await track.getCodecParameterString()) ?? key ?? 'unknown',
    hasDecoder: await track.canDecode(),
  };
}

/** A browser may claim a codec, and then fail on this form of it. */
async function startsToDecode(track: InputAudioTrack): Promise<boolean> {
  try {
    if (!(await track.canDecode())) return false;
    for await (const sample of new AudioSampleSink(track).samples()) {
      sample.close();
      return true;
    }
  } catch {
    // It may still decode whole.
  }
  return false;
}
