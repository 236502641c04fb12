// A video's frames, decoded by the browser's WebCodecs. It runs in a worker.
import { EncodedPacketSink, VideoSampleSink, type InputVideoTrack, type VideoSample } from 'mediabunny';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import { readStructure } from '../../signal/sound/recordings/read-structure.js';
import type { TimedFrame } from '../../signal/video/timed-frame.js';
import { hasMatroskaJunk } from '../media/matroska-junk.js';
import { openMedia } from '../media/media-input.js';
import type { VideoInfo } from './video-info.js';
import { FrameCopier } from './frame-copier.js';
import { PixelReader } from './pixels.js';

/** Frames that start further apart may have lost some between them. */
const LEAST_GAP: Seconds = 0.1;
/** How far the last frame may end before the time that a file gives, as that is often rounded or padded. */
const END_TOLERANCE: Seconds = 1;
/** How often in a row a reclaimed decoder is replaced without giving a new frame. */
const MOST_RESTARTS = 3;

/** Undefined if the file's form is not known here, or is damaged. */
export async function inspectVideo(file: Blob): Promise<VideoInfo | 'no-pictures' | undefined> {
  const input = openMedia(file);
  try {
    const track = await input.getPrimaryVideoTrack();
    const hasSound = (await input.getAudioTracks()).length > 0;
    if (!track) return hasSound ? 'no-pictures' : undefined;
    const canDecode = await track.canDecode().catch(() => false);
    return {
      hasSound,
      length: (await track.computeDuration()) - (await track.getFirstTimestamp()),
      codec: (await track.getCodec()) ?? undefined,
      decodesInPieces: canDecode && (await startsToDecode(track)),
      lacksDecoder: !canDecode && 'VideoDecoder' in globalThis,
    };
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
}

export async function* readVideoFrames(file: Blob, onDamage: () => void): AsyncGenerator<TimedFrame, void> {
  const input = openMedia(file);
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) return;
    const [start, end] = [await track.getFirstTimestamp(), await track.computeDuration()];
    const [copier, reader] = [new FrameCopier(), new PixelReader()];
    let [reached, last, hasGap] = [start, start, false];
    for await (const sample of samplesOf(track, onDamage)) {
      const { timestamp: time, duration, displayWidth, displayHeight } = sample;
      const pixels =
        (await copier.read(sample)) ??
        reader.read(displayWidth, displayHeight, (context, width, height) => sample.draw(context, 0, 0, width, height));
      sample.close();
      hasGap ||= time - last > LEAST_GAP;
      [reached, last] = [time + duration, time];
      yield { pixels, time, duration, share: Math.min(1, (time - start) / (end - start)) };
    }
    const isCut = reached < end - END_TOLERANCE || (await endsEarly(track, reached));
    // Of several videos that were joined end to end, only the first is read.
    const isJoined = (await readStructure(file)).streams.length > 1;
    if (isCut || isJoined || (hasGap && (await hasMatroskaJunk(file)))) onDamage();
  } finally {
    input.dispose();
  }
}

/**
 * One bad packet ends a browser's decoder, so another is started at the next key frame. A browser may also reclaim the
 * decoder of a hidden page (WebCodecs, "Resource Reclamation"), and then another carries on from the same frame.
 */
async function* samplesOf(track: InputVideoTrack, onDamage: () => void): AsyncGenerator<VideoSample, void> {
  const packets = new EncodedPacketSink(track);
  // What lies before 0 was trimmed off.
  let next: Seconds | undefined = Math.max(0, await track.getFirstTimestamp());
  let [delivered, restarts] = [-Infinity, 0];
  while (next !== undefined) {
    try {
      for await (const sample of new VideoSampleSink(track).samples(next)) {
        if (restarts > 0 && sample.timestamp <= delivered) {
          sample.close();
          continue;
        }
        [delivered, restarts] = [sample.timestamp, 0];
        next = Math.max(next, delivered);
        yield sample;
      }
      return;
    } catch (error) {
      if (error instanceof DOMException && error.name === 'QuotaExceededError') {
        if (++restarts <= MOST_RESTARTS) continue;
        throw new MediaFileError(
          'unreadable',
          'the browser kept stopping its video decoder. Keep Sidetone in view, and try again',
        );
      }
      onDamage();
      next = await keyFrameAfter(packets, next).catch(() => undefined);
    }
  }
}

async function keyFrameAfter(packets: EncodedPacketSink, time: Seconds): Promise<Seconds | undefined> {
  const last = await packets.getKeyPacket(time, { metadataOnly: true });
  const next = last && (await packets.getNextKeyPacket(last, { metadataOnly: true }));
  return next && next.timestamp > time ? next.timestamp : undefined;
}

/** Whether a file is shorter than its header says. A WebM gives one duration for all tracks, so any may fill it. */
async function endsEarly(track: InputVideoTrack, reached: Seconds): Promise<boolean> {
  const expected = ((await track.getDurationFromMetadata()) ?? 0) - END_TOLERANCE;
  return reached < expected && (await track.input.computeDuration()) < expected;
}

/** A browser may claim a codec, and then fail on this form of it. */
async function startsToDecode(track: InputVideoTrack): Promise<boolean> {
  for await (const sample of samplesOf(track, () => undefined)) {
    sample.close();
    return true;
  }
  return false;
}
