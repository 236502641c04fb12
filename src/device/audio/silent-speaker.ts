import type { Seconds } from '../../morse/timing/ranges.js';
import type { Speaker } from './speaker.js';

const START_MARGIN: Seconds = 0.05;

/** A clock without sound. Light and vibration then need no audio device, and leave the user's music playing. */
export const silentSpeaker: Speaker = {
  get now(): Seconds {
    return performance.now() / 1000;
  },
  get heard(): Seconds {
    return this.now;
  },
  get soon(): Seconds {
    return this.now + START_MARGIN;
  },
  sound: () => () => undefined,
  setVolume: () => undefined,
  dispose: () => undefined,
};
