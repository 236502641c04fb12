import type { Hertz } from '../../../morse/timing/ranges.js';
import type { Span } from '../../reading/likelihood.js';
import type { RecentAudio } from '../buffering/audio-history.js';
import { emptyBaseband, mixDown, retune, type Baseband } from './baseband.js';

// The filter is so much wider than this that a small change of pitch needs no new mixing.
const NEAR_ENOUGH: Hertz = 6;

/** Mixes a stream down, and each frame of it only once while the pitch holds. */
export class Mixer {
  #centre = -Infinity;
  #mixed = emptyBaseband(0);
  #span: Span = { start: 0, end: 0 };

  basebandOf(audio: RecentAudio, window: Span, pitch: Hertz): Baseband {
    const { start, end } = this.#span;
    const isHeld = Math.abs(pitch - this.#centre) < NEAR_ENOUGH && window.start >= start && window.start < end;
    if (!isHeld) this.#centre = pitch;
    const fresh = { start: isHeld ? end : window.start, end: window.end };
    const [added, mixed] = [mixDown(audio.samplesOf(fresh), this.#centre), emptyBaseband(window.end - window.start)];
    for (const part of ['re', 'im'] as const) {
      if (isHeld) mixed[part].set(this.#mixed[part].subarray(window.start - start));
      mixed[part].set(added[part], fresh.start - window.start);
    }
    [this.#mixed, this.#span] = [mixed, window];
    return retune(mixed, pitch);
  }
}
