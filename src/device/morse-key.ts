import type { Mark } from '../morse/model.js';
import type { Seconds, WordsPerMinute } from '../morse/timing/ranges.js';
import { createTiming } from '../morse/timing/timing.js';
import { IambicKeyer, type IambicMode } from '../signal/keying/iambic.js';
import type { KeyDown } from '../signal/sound/synthesiser.js';
import type { Sidetone } from './audio/live-sounds.js';

/** A straight key or a pair of paddles. Times are on the page's clock. */
export interface MorseKey {
  press(paddle: Mark, time: Seconds): void;
  release(paddle: Mark, time: Seconds): void;
  /** Ends any mark, and starts no other. */
  letGo(time: Seconds): void;
}

export interface KeyListener {
  /** Undefined until audio has started. Keying works without it. */
  readonly sidetone: Sidetone | undefined;
  onMark(mark: KeyDown): void;
}

// The next mark is chosen this early, so that a late timer does not disturb the rhythm.
const LOOK_AHEAD: Seconds = 0.015;

export function straightKey(listener: KeyListener): MorseKey {
  let downSince: Seconds | undefined;
  const letGo = (time: Seconds): void => {
    if (downSince === undefined) return;
    listener.sidetone?.key(false);
    const start = downSince;
    downSince = undefined;
    listener.onMark({ start, end: time });
  };
  return {
    press(_, time) {
      downSince ??= time;
      listener.sidetone?.key(true);
    },
    release: (_, time) => letGo(time),
    letGo,
  };
}

export function paddles(mode: IambicMode, wpm: WordsPerMinute, listener: KeyListener): MorseKey {
  const keyer = new IambicKeyer(mode);
  const timing = createTiming({ wpm });
  let isSending = false;
  let freeAt: Seconds = 0;

  /** `soundAt` is the same moment as `start`, on the audio clock. */
  const send = (start: Seconds, soundAt: Seconds): void => {
    const mark = keyer.next();
    isSending = mark !== undefined;
    if (!mark) return;
    const length = mark === '.' ? timing.dot : timing.dash;
    const { sidetone } = listener;
    const from = Math.max(soundAt, sidetone?.now ?? 0);
    sidetone?.key(true, from);
    sidetone?.key(false, from + length);
    const period = length + timing.markSeparator;
    freeAt = start + period;
    setTimeout(() => send(start + period, from + period), 1000 * (freeAt - LOOK_AHEAD) - performance.now());
    listener.onMark({ start, end: start + length });
  };
  return {
    press(paddle, time) {
      keyer.press(paddle);
      const wait = Math.max(0, freeAt - time);
      if (!isSending) send(time + wait, (listener.sidetone?.now ?? 0) + wait);
    },
    release: (paddle) => keyer.release(paddle),
    letGo: () => keyer.reset(),
  };
}
