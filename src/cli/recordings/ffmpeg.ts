import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { Seconds } from '../../morse/timing/ranges.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import type { Layout } from '../../signal/sound/recordings/layout.js';
import { readLayout } from '../../signal/sound/recordings/read-layout.js';
import type { ByteRange } from '../../signal/sound/recordings/stream.js';

const LOGGING = ['-nostdin', '-hide_banner', '-nostats', '-loglevel', 'level+info'];
// The first sound track as a WAV with all of its channels and no tags, at a rate that holds every pitch that is heard.
const OUTPUT = ['-map', '0:a:0', '-map_metadata', '-1', '-ar', '16000', '-c:a', 'pcm_f32le', '-f', 'wav', 'pipe:1'];
const HEADER_BYTES = 4096;

interface Source {
  readonly path: string;
  /** The part of the file to read as a file of its own. */
  readonly range?: ByteRange;
}

interface Events {
  readonly onDamage: () => void;
  readonly onUnreadTracks: (count: number) => void;
}

interface Log {
  length: Seconds;
  soundTracks: number;
  complaint?: string;
}

/** The sound of any file that ffmpeg reads. `description` is what the file is, for messages. */
export async function* readThroughFfmpeg(
  { path, range }: Source,
  description: string,
  { onDamage, onUnreadTracks }: Events,
): AsyncGenerator<AudioBlock, void> {
  // With `file:` no name is an option or an address, and with the list no content can lead to the network.
  const part = range ? `subfile,,start,${range.start},end,${range.end},,:` : '';
  const input = ['-protocol_whitelist', range ? 'file,subfile' : 'file', '-i', `${part}file:${resolve(path)}`];
  const child = spawn('ffmpeg', [...LOGGING, ...input, ...OUTPUT], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1' },
  });
  await once(child, 'spawn').catch((cause: NodeJS.ErrnoException) => {
    const state = cause.code === 'ENOENT' ? 'is not installed, or not on the PATH' : `cannot be run (${cause.code})`;
    const own = 'WAV, AIFF, CAF, AU, MP3, FLAC, Ogg Vorbis and Opus';
    const reason = `it is ${description}, which needs ffmpeg, and ffmpeg ${state}; listen itself reads ${own}`;
    throw new MediaFileError('unsupported-codec', reason, { cause });
  });
  const closed = once(child, 'close');
  const log = watchLog(child.stderr);
  try {
    let time: Seconds = 0;
    for await (const { channels, sampleRate } of readWavStream(child.stdout)) {
      time += channels[0].length / sampleRate;
      yield { channels, sampleRate, share: Math.min(1, time / log.length) };
    }
    await closed;
    if (child.exitCode !== 0 && time === 0) {
      if (log.complaint?.includes('matches no streams'))
        throw new MediaFileError('no-sound-track', 'it has no sound track');
      if (log.complaint?.includes('moov atom'))
        throw new MediaFileError('damaged', `it is ${description} whose end is missing`);
      const complaint = log.complaint ?? 'it gave no reason';
      throw new MediaFileError('unreadable', `it is ${description} that ffmpeg cannot decode: ${complaint}`);
    }
    if (child.exitCode !== 0 || log.complaint) onDamage();
  } finally {
    if (log.soundTracks > 1) onUnreadTracks(log.soundTracks - 1);
    child.kill();
  }
}

/** Keeps up the file's length, its number of sound tracks, and the first error. */
function watchLog(stderr: Readable): Readonly<Log> {
  const log: Log = { length: Infinity, soundTracks: 0 };
  let isAboutInput = true;
  createInterface(stderr).on('line', (line) => {
    const clock = /^\[info\]\s+Duration: ([\d:.]+)/.exec(line)?.[1];
    if (clock) log.length = clock.split(':').reduce((sum, part) => 60 * sum + Number(part), 0) || Infinity;
    isAboutInput &&= !/^\[info\] (Stream mapping|Output #)/.test(line);
    if (isAboutInput && /^\[info\]\s+Stream #0:\S+ Audio:/.test(line)) log.soundTracks++;
    log.complaint ??= /^(?:\[[^\]]*\] )*\[(?:error|fatal)\] (?:file:.*: )?(.+)/.exec(line)?.[1];
  });
  return log;
}

async function* readWavStream(stream: AsyncIterable<Buffer>): AsyncGenerator<Omit<AudioBlock, 'share'>, void> {
  let held = Buffer.alloc(0);
  let layout: Layout | undefined;
  for await (const piece of stream) {
    held = Buffer.concat([held, piece]);
    if (!layout) {
      if (held.length < HEADER_BYTES) continue;
      layout = await readLayout(new Blob([held]));
      if (!layout) throw new Error('ffmpeg did not turn it into a WAV');
      held = held.subarray(layout.start);
    }
    const whole = held.length - (held.length % layout.coding.blockBytes);
    yield { channels: layout.coding.decode(held.subarray(0, whole)), sampleRate: layout.sampleRate };
    held = held.subarray(whole);
  }
}
