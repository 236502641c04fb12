// What a compressed recording or a video holds, and how this browser can decode it. It runs in a worker.
import { AudioSampleSink, type InputAudioTrack } from 'mediabunny';
import type { Seconds } from '../../morse/timing/ranges.js';
import { lastsLongerThan } from '../../signal/media/length-limit.js';
import { appleCodecName } from '../../signal/sound/recordings/codec-names.js';
import { readStructure } from '../../signal/sound/recordings/read-structure.js';
import { hasMatroskaJunk } from '../media/matroska-junk.js';
import { openMedia } from '../media/media-input.js';
import { isMissingCode } from '../missing-code.js';
import type { TrackCodec } from './codec-support.js';
import { wholeLimitMinutes, type SoundInfo } from './recording-limits.js';
import { streamFilesOf } from './stream-files.js';
import { exactLengthOf, lengthOf } from './track-times.js';

export interface InspectOptions {
  readonly file: Blob;
  /** Whether WebCodecs may be used for sound. */
  readonly hasAudioDecoder: boolean;
}

interface SoundTrack extends SoundInfo {
  readonly hasSound: true;
  readonly codec: TrackCodec;
  readonly decodesInPieces: boolean;
  /** How many other sound tracks the file has. */
  readonly unreadTracks: number;
}

interface SilentVideo {
  readonly hasSound: false;
  readonly length: Seconds;
}

export interface MediaInfo {
  /** For all streams together. Undefined if the file's format is not known here, or it is damaged. */
  readonly track: SoundTrack | SilentVideo | undefined;
  /** Each stream as a file for `decodeAudioData`, in case the sound cannot be decoded in pieces. */
  readonly parts: readonly Blob[];
  readonly isDamaged: boolean;
}

interface Part {
  readonly track?: SoundTrack | SilentVideo;
  readonly bytes: Blob;
}

// By Mediabunny's name for a codec. One that it does not know goes by the container's name for it.
const CODEC_NAMES: Readonly<Partial<Record<string, string>>> = {
  ac3: 'AC-3',
  eac3: 'E-AC-3',
  truehd: 'TrueHD',
  opus: 'Opus',
  vorbis: 'Vorbis',
};

export async function inspectMedia(
  { file, hasAudioDecoder }: InspectOptions,
  onProgress: () => void,
): Promise<MediaInfo> {
  const { streams, isDamaged } = await readStructure(file);
  const parts: Part[] = [];
  const files = streamFilesOf(file, streams);
  for (const { bytes } of files) {
    parts.push(await inspectStream({ file: bytes, hasAudioDecoder }, files.length > 1, onProgress));
    onProgress();
  }
  const sounds = parts.flatMap(({ track }) => (track?.hasSound ? [track] : []));
  const track = sounds.length > 0 ? sounds.reduce(joinTracks) : parts[0].track;
  // Reading in pieces makes a finer check of a WebM, since it knows how much sound there was.
  const isDecodedWhole = track?.hasSound && !track.decodesInPieces;
  return {
    track,
    parts: parts.map(({ bytes }) => bytes),
    isDamaged: isDamaged || Boolean(isDecodedWhole && (await hasMatroskaJunk(file))),
  };
}

async function inspectStream(
  { file: bytes, hasAudioDecoder }: InspectOptions,
  isOneOfSeveral: boolean,
  onProgress: () => void,
): Promise<Part> {
  const input = openMedia(bytes);
  try {
    const [audio, video] = [await input.getPrimaryAudioTrack(), (await input.getVideoTracks()).at(0)];
    if (!audio) return { bytes, track: video && { hasSound: false, length: await lengthOf(video) } };
    const track: SoundTrack = {
      hasSound: true,
      codec: await codecOf(audio),
      length: await (isOneOfSeveral ? exactLengthOf(audio) : lengthOf(audio)),
      sampleRate: await audio.getSampleRate(),
      channelCount: await audio.getNumberOfChannels(),
      decodesInPieces: hasAudioDecoder && (await startsToDecode(audio)),
      unreadTracks: (await input.getAudioTracks()).length - 1,
    };
    const isDecodedWhole = !track.decodesInPieces && !lastsLongerThan(track.length, wholeLimitMinutes(track));
    if (!video || !isDecodedWhole || (await audio.getCodec()) !== 'aac') return { bytes, track };
    const { extractSound } = await import('./extract-sound.js');
    return { bytes: (await extractSound(audio, onProgress).catch(() => undefined)) ?? bytes, track };
  } catch (error) {
    if (isMissingCode(error)) throw error;
    return { bytes };
  } finally {
    input.dispose();
  }
}

/** A stream that follows damage may fail to start, so it is enough that its codec has started in another. */
function joinTracks(first: SoundTrack, next: SoundTrack): SoundTrack {
  const isOneCodec = first.codec.id === next.codec.id;
  return {
    hasSound: true,
    codec: first.codec.hasDecoder ? next.codec : first.codec,
    length: first.length + next.length,
    sampleRate: Math.max(first.sampleRate, next.sampleRate),
    channelCount: Math.max(first.channelCount, next.channelCount),
    decodesInPieces: first.decodesInPieces && (isOneCodec || next.decodesInPieces),
    unreadTracks: Math.max(first.unreadTracks, next.unreadTracks),
  };
}

async function codecOf(track: InputAudioTrack): Promise<TrackCodec> {
  const inContainer = await track.getInternalCodecId();
  const key = (await track.getCodec()) ?? (typeof inContainer === 'string' ? inContainer : undefined);
  return {
    name: key ? (CODEC_NAMES[key] ?? appleCodecName(key.replace(/^A_/, '').toLowerCase())) : 'an unknown format',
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
