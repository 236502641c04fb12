import type { Hertz } from '../../../morse/timing/ranges.js';
import type { Span } from '../../reading/likelihood.js';
import type { AudioHistory } from '../buffering/audio-history.js';
import { emptyBaseband, mixDown, shiftFrequency, type Baseband } from './baseband.js';

/** The band-pass filter is much wider than this, so the cached frames stay valid if the pitch moves less. */
const MAX_CACHED_OFFSET: Hertz = 6;

/** Mixes a stream down to baseband. It caches the result, so that each frame is filtered once while the pitch holds. */
export class Mixer {
  #centre = -Infinity;
  #mixed = emptyBaseband(0);
  #span: Span = { start: 0, end: 0 };

  basebandOf(audio: AudioHistory, window: Span, pitch: Hertz): Baseband {
    const { start, end } = this.#span;
    const isCached = Math.abs(pitch - this.#centre) < MAX_CACHED_OFFSET && window.start >= start && window.start < end;
    if (!isCached) this.#centre = pitch;
    const fresh = { start: isCached ? end : window.start, end: window.end };
    const [added, mixed] = [mixDown(audio.samplesOf(fresh), this.#centre), emptyBaseband(window.end - window.start)];
    for (const part of ['re', 'im'] as const) {
      if (isCached) mixed[part].set(this.#mixed[part].subarray(window.start - start));
      mixed[part].set(added[part], fresh.start - window.start);
    }
    [this.#mixed, this.#span] = [mixed, window];
    return shiftFrequency(mixed, pitch);
  }
}
