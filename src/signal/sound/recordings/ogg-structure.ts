import type { ByteSource } from '../../media/byte-source.js';
import { ByteWindow, hasText, viewOf } from './byte-window.js';
import type { Stream, Structure } from './stream.js';
import { endBeforeTags } from './tags.js';

const CAPTURE_PATTERN = 'OggS\0';
const HEADER_BYTES = 27;
const FLAGS = { first: 2, last: 4 };
// A header, the longest table of segments, and enough of the first packet to hold a codec's channel count.
const HEAD_BYTES = HEADER_BYTES + 255 + 32;

interface Page {
  readonly end: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly serial: number;
  readonly sequence: number;
  readonly hasSound: boolean;
  readonly bodyStart: Uint8Array;
}

interface Link {
  /** Pages that follow each other with nothing between them. */
  readonly runs: { start: number; end: number }[];
  /** One for each sound track. */
  readonly channelCounts: number[];
  headersEnd?: number;
}

/** Each link of a chained Ogg file is a stream. A whole one has no gap in its page numbers, and flags its last page. */
export async function readOggStructure(file: ByteSource): Promise<Structure> {
  const window = new ByteWindow(file, await endBeforeTags(file));
  const links: Link[] = [];
  // The latest page of each logical stream that has not ended. A video has one for its picture too.
  const unfinished = new Map<number, Page>();
  let isDamaged = false;
  let previous: Page | undefined;
  for (let at = 0; at < window.size;) {
    const page = parsePage(await window.read(at, HEAD_BYTES), at);
    const isFollowed = page && hasText(await window.read(page.end, CAPTURE_PATTERN.length), 0, CAPTURE_PATTERN);
    const next = isFollowed || page?.end === window.size ? page.end : await window.find(CAPTURE_PATTERN, at + 1);
    // A page that was cut seems to run on into whatever was joined to it.
    if (page && page.end > next) isDamaged = true;
    else if (page) {
      if (!previous || (page.isFirst && !previous.isFirst)) {
        isDamaged ||= unfinished.size > 0;
        unfinished.clear();
        links.push({ runs: [{ start: at, end: at }], channelCounts: [] });
      }
      const before = unfinished.get(page.serial);
      // A capture of a broadcast jumps from the headers to wherever the listener joined.
      isDamaged ||= Boolean(before?.hasSound && page.sequence !== before.sequence + 1);
      addPage(links[links.length - 1], page, at);
      if (page.isLast) unfinished.delete(page.serial);
      else unfinished.set(page.serial, page);
      previous = page;
    }
    isDamaged ||= !isFollowed && next < window.size && unfinished.size > 0;
    at = next;
  }
  const otherTracks = links.reduce((most, { channelCounts }) => Math.max(most, channelCounts.length - 1), 0);
  return {
    streams: links.map(streamOf),
    isDamaged: isDamaged || unfinished.size > 0,
    otherTracks: otherTracks || undefined,
  };
}

function addPage(link: Link, page: Page, start: number): void {
  const channelCount = page.isFirst ? channelCountOf(page.bodyStart) : undefined;
  if (channelCount !== undefined) link.channelCounts.push(channelCount);
  const run = link.runs[link.runs.length - 1];
  if (page.hasSound || start > run.end) link.headersEnd ??= run.end;
  if (start === run.end) run.end = page.end;
  else link.runs.push({ start, end: page.end });
}

function streamOf({ runs, headersEnd, channelCounts }: Link): Stream {
  const [{ start }, { end }] = [runs[0], runs[runs.length - 1]];
  const intact = runs.length > 1 ? { headers: { start, end: headersEnd ?? end }, runs } : undefined;
  return { start, end, channelCount: channelCounts.at(0), intact };
}

function parsePage(head: Uint8Array, start: number): Page | undefined {
  if (head.length < HEADER_BYTES || !hasText(head, 0, CAPTURE_PATTERN)) return undefined;
  const [view, bodyAt] = [viewOf(head), HEADER_BYTES + head[26]];
  return {
    end: head.subarray(HEADER_BYTES, bodyAt).reduce((sum, size) => sum + size, start + bodyAt),
    isFirst: (head[5] & FLAGS.first) !== 0,
    isLast: (head[5] & FLAGS.last) !== 0,
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    hasSound: view.getBigInt64(6, true) > 0,
    bodyStart: head.subarray(bodyAt),
  };
}

function channelCountOf(firstPacket: Uint8Array): number | undefined {
  if (hasText(firstPacket, 0, '\x01vorbis')) return firstPacket[11];
  if (hasText(firstPacket, 0, 'OpusHead')) return firstPacket[9];
  return hasText(firstPacket, 0, '\x7fFLAC') ? ((firstPacket[29] >> 1) & 7) + 1 : undefined;
}
