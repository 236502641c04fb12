import { EncodedPacketSink, type InputTrack } from 'mediabunny';
import type { Seconds } from '../../morse/timing/ranges.js';
import { lastsLongerThan, LIMIT_MINUTES } from '../../signal/media/length-limit.js';

/** What comes before 0 is an encoder's run-up, and a broadcast may start at any time. */
export async function originOf(track: InputTrack): Promise<Seconds> {
  return Math.max(0, await track.getFirstTimestamp());
}

/** By the packets, which may take reading them all. */
export async function exactLengthOf(track: InputTrack): Promise<Seconds> {
  return (await track.computeDuration()) - (await originOf(track));
}

/** As the file states it, where it does. */
export async function lengthOf(track: InputTrack): Promise<Seconds> {
  const origin = await originOf(track);
  const stated = ((await track.getDurationFromMetadata()) ?? (await track.computeDuration())) - origin;
  if (!lastsLongerThan(stated, LIMIT_MINUTES)) return stated;
  // An MP3 may only allow a guess from its first frame, which is not enough to refuse it by.
  const beyond = 60 * LIMIT_MINUTES + 2;
  const last = await new EncodedPacketSink(track).getPacket(origin + beyond, { metadataOnly: true });
  const reached = last ? last.timestamp + last.duration - origin : stated;
  return lastsLongerThan(reached, LIMIT_MINUTES) ? stated : reached;
}
