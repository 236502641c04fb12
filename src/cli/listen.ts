import { decode } from '../morse/decoding/decode.js';
import type { Hertz } from '../morse/timing/ranges.js';
import { BACKGROUND_WORDS } from '../signal/listen/spectrum/background-words.js';
import { channelName } from '../signal/listen/stereo/channel-names.js';
import { StereoListener } from '../signal/listen/stereo/stereo-listener.js';
import type { AudioBlock } from '../signal/sound/recordings/audio-block.js';
import { explain, notice } from './failure.js';
import { withProgress } from './progress.js';
import { Interruption } from './recordings/interruption.js';
import { withFile } from './recordings/open-file.js';
import { readSound } from './recordings/read-sound.js';

export interface ListenCommandOptions {
  readonly alphabet: string;
  readonly pitch?: Hertz;
  /** Counted from 0. */
  readonly channel?: number;
}

// 128 plus the number of SIGINT, as shells report it.
const INTERRUPTED_EXIT_CODE = 130;

/**
 * The text of the Morse in a recording. Where its channels say different things, each has a line with its name. After
 * Ctrl+C it is the text so far, and the exit code is set.
 */
export async function listenTo(path: string, options: ListenCommandOptions): Promise<string> {
  const { alphabet, pitch, channel } = options;
  const interruption = new Interruption();
  interruption.listen();
  const name = path === '-' ? 'standard input' : path;
  let [damage, unreadTracks] = ['', 0];
  const listener = await withFile(path, interruption.signal, (file) => {
    if (file.isCopy && interruption.hasHappened) {
      interruption.carryOn();
      if (file.size > 0) notice('reading the sound that has arrived; press Ctrl+C again to stop that too');
    }
    const blocks = readSound(
      file,
      (what) => (damage = what),
      (count) => (unreadTracks = Math.max(unreadTracks, count)),
    );
    return withProgress('Listening', (onProgress) => hear(blocks, options, interruption.signal, onProgress));
  })
    .catch(explain(`cannot read ${name}`))
    .catch((error: Error) => {
      // The interruption may be the cause, as when it leaves half of an M4A, and so it has the last word.
      if (!interruption.hasHappened) throw error;
      notice(error.message);
    });
  const readings = listener?.finish() ?? [];
  const texts = readings.map(({ message }) => decode(message, { alphabet }).text);
  if (interruption.hasHappened) {
    process.exitCode = INTERRUPTED_EXIT_CODE;
    const outcome = readings.length > 0 ? 'so the text is incomplete' : 'and no Morse was found up to there';
    notice(`interrupted before the end of ${name}, ${outcome}`);
  } else if (!listener) {
    throw new Error(`cannot read ${name}: it holds no audio, or is damaged`);
  } else {
    if (damage) notice(`${name} ${damage}, so some of its text may be missing or wrong`);
    if (unreadTracks > 0) notice(`${name} has ${unreadTracks + 1} sound tracks, and only the first was read`);
    if (readings.length === 0) {
      const place = `${channel === undefined ? '' : `channel ${channel + 1} of `}${name}${pitch ? ` near ${pitch} Hz` : ''}`;
      notice(`no Morse was found in ${place}, only ${BACKGROUND_WORDS[listener.background]}`);
    }
  }
  if (readings.length <= 1) return texts.join('');
  notice(`the channels of ${name} hold different messages; --channel picks one`);
  return readings.map((reading, index) => `${channelName(reading.channel ?? 0)}: ${texts[index]}`).join('\n');
}

async function hear(
  blocks: AsyncIterable<AudioBlock>,
  { alphabet, pitch, channel }: ListenCommandOptions,
  stop: AbortSignal,
  onProgress: (share: number) => void,
): Promise<StereoListener | undefined> {
  let listener: StereoListener | undefined;
  for await (const { channels, sampleRate, share } of blocks) {
    if (!listener && channel !== undefined && channel >= channels.length) {
      const count = channels.length === 1 ? 'one channel' : `${channels.length} channels`;
      throw new Error(`it has only ${count}, and --channel asks for number ${channel + 1}`);
    }
    const wanted = channel === undefined ? channels : [channels[channel] ?? channels[0]];
    listener ??= new StereoListener({ sampleRate, channelCount: wanted.length, alphabet, pitch });
    listener.push(wanted);
    onProgress(share);
    if (stop.aborted) break;
  }
  return listener;
}
