// The jobs that read what `openRecording` gives.
import type { Hertz, Seconds } from '../../morse/timing/ranges.js';
import { StereoListener, type ChannelResult } from '../../signal/listen/stereo/stereo-listener.js';
import { mix, type AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { readJoinedBlocks } from '../../signal/listen/resampling/joined-blocks.js';
import { readJoinedLayouts } from '../../signal/sound/recordings/joined-layouts.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import { MOST_SPECTRA, type ListenResult, type ListenSettings } from './listen-result.js';
import type { InspectOptions, MediaInfo } from './inspect-media.js';
import { unreadTracksOf } from './unread-tracks.js';

export interface ReadRecordingOptions extends ListenSettings {
  readonly recording: Blob;
}

export interface RecordingResult extends Pick<ListenResult, 'spectra' | 'background'> {
  /** One for each different message. */
  readonly readings: readonly ChannelResult[];
  readonly isDamaged: boolean;
  /** How many sound tracks the file has besides the one that was read. */
  readonly unreadTracks: number;
}

/** A part of a recording, in one mix of its channels. */
export interface Excerpt {
  readonly recording: Blob;
  readonly weights: readonly number[];
  readonly start: Seconds;
  readonly end: Seconds;
}

export interface Clip {
  readonly samples: Float32Array<ArrayBuffer>;
  readonly sampleRate: Hertz;
}

const REPORT_EVERY_MS = 250;
// A file is read faster than a waterfall can be followed, and every spectrum sent is memory for the page to free.
const SPECTRA_IN_A_REPORT = 8;
// The page decodes, draws and stores the whole text each time, so it is sent only when it has grown by this share.
const MESSAGE_SHARE = 0.2;

export async function inspectRecording(
  options: InspectOptions,
  report: (progress: undefined) => void,
): Promise<MediaInfo> {
  let reportedAt = performance.now();
  return (await import('./inspect-media.js')).inspectMedia(options, () => {
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    report(undefined);
  });
}

export async function readRecording(
  { recording, ...settings }: ReadRecordingOptions,
  report: (progress: ListenResult & { share: number }) => void,
): Promise<RecordingResult> {
  const gathered: Float32Array[] = [];
  // The latest are kept even once some are sent, so that the last picture is a whole one.
  const onWideSpectrum = (spectrum: Float32Array): void => {
    if (gathered.push(spectrum) > MOST_SPECTRA) gathered.shift();
  };
  let listener: StereoListener | undefined;
  const beganAt = performance.now();
  let [reportedAt, messageAt, isDamaged] = [0, 0, false];
  let unreadTracks = await unreadTracksOf(recording);
  const blocks = blocksOf(
    recording,
    0,
    () => (isDamaged = true),
    (count) => (unreadTracks = Math.max(unreadTracks, count)),
  );
  for await (const { channels, sampleRate, share } of blocks) {
    listener ??= new StereoListener({ ...settings, sampleRate, channelCount: channels.length, onWideSpectrum });
    listener.push(channels);
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
    reportedAt = performance.now();
    const isDue = reportedAt - messageAt > Math.max(REPORT_EVERY_MS, MESSAGE_SHARE * (reportedAt - beganAt));
    if (isDue) messageAt = reportedAt;
    const { message, signal } = (isDue && listener.leading) || {};
    report({
      message,
      signal,
      tentative: 0,
      background: listener.background,
      spectra: gathered.slice(-SPECTRA_IN_A_REPORT),
      share,
    });
  }
  if (!listener && isDamaged)
    throw new MediaFileError('damaged', 'it is too damaged for any of its sound to be decoded');
  if (!listener) throw new MediaFileError('empty', 'it holds no sound');
  return {
    readings: listener.finish(),
    background: listener.background,
    spectra: gathered,
    isDamaged,
    unreadTracks,
  };
}

export async function readExcerpt({ recording, weights, start, end }: Excerpt): Promise<Clip> {
  let clip: Clip | undefined;
  let filled = 0;
  for await (const { channels, sampleRate } of blocksOf(recording, start, () => undefined)) {
    clip ??= { samples: new Float32Array(Math.ceil((end - start) * sampleRate)), sampleRate };
    const wanted = mix(channels, weights).subarray(0, clip.samples.length - filled);
    clip.samples.set(wanted, filled);
    if ((filled += wanted.length) === clip.samples.length) break;
  }
  if (!clip) throw new Error('it holds no sound there');
  return clip;
}

async function* blocksOf(
  recording: Blob,
  from: Seconds,
  onDamage: () => void,
  onUnreadTracks?: (count: number) => void,
): AsyncGenerator<AudioBlock, void> {
  const joined = await readJoinedLayouts(recording);
  if (joined?.hasUnreadPart || joined?.layouts.some(({ isCut }) => isCut)) onDamage();
  if (joined) yield* readJoinedBlocks(recording, joined.layouts, from);
  else yield* (await import('./media-file.js')).readMedia(recording, from, onDamage, onUnreadTracks);
}
