import { countLeading } from '../../morse/text/binary-search.js';
import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/numbers/clamp.js';
import { claimMediaSession, silentAddress } from './media-session.js';
import type { PlayerState } from './player.js';

export interface Media {
  readonly file: Blob;
  /** For the lock screen. */
  readonly title: string;
  /** Where Next and Previous go, from 0 up. */
  readonly chapters: readonly Seconds[];
}

/** Later in a chapter than this, Previous goes to its own start. */
const JUST_BEGUN: Seconds = 1.5;
/** An element rounds a time that it is sent to, perhaps down into the chapter before. */
const ROUNDING: Seconds = 0.01;

/**
 * Plays one file through a media element, which a phone keeps going under a locked screen where it would stop Web Audio
 * and timers. It fires `change` and `end`.
 */
export class MediaPlayer extends EventTarget {
  readonly #audio = new Audio();
  #media: Media | undefined;
  #loading: object | undefined;
  #giveBack: (() => void) | undefined;

  /** `onPlay` is for the system's Play button. */
  constructor(private readonly onPlay: () => void) {
    super();
    for (const type of ['play', 'pause', 'seeking', 'loadedmetadata'])
      this.#audio.addEventListener(type, () => this.#changed());
    this.#audio.addEventListener('ended', () => this.#media && this.dispatchEvent(new Event('end')));
  }

  get state(): PlayerState {
    if (!this.#media) return this.#loading ? 'playing' : 'stopped';
    return this.#audio.paused ? 'paused' : 'playing';
  }

  get time(): Seconds {
    return this.#media ? this.#audio.currentTime : 0;
  }

  get chapter(): number {
    const time = this.time + ROUNDING;
    return countLeading(this.#media?.chapters ?? [], (start) => start <= time) - 1;
  }

  set volume(volume: number) {
    this.#audio.volume = volume;
  }

  /** Call this from a user's gesture. `load` is used only if there is nothing to go on with. */
  async play(load: () => Promise<Media>): Promise<void> {
    const media = this.#media ?? (await this.#load(load));
    if (!media) return;
    this.#giveBack ??= claimMediaSession(media.title, {
      play: this.onPlay,
      pause: () => this.pause(),
      stop: () => this.pause(),
      previoustrack: () => this.skip(-1),
      nexttrack: () => this.skip(1),
      seekto: ({ seekTime = 0 }) => (this.#audio.currentTime = seekTime),
    });
    await this.#audio.play().catch((cause: unknown) => {
      this.#changed();
      if (cause instanceof DOMException && cause.name === 'AbortError') return;
      throw new Error('The sound could not start. Tap Play again.', { cause });
    });
  }

  pause(): void {
    this.#loading = undefined;
    this.#audio.pause();
    this.#changed();
  }

  skip(direction: 1 | -1): void {
    if (!this.#media) return;
    const { chapters } = this.#media;
    const isAgain = direction < 0 && this.time - chapters[this.chapter] > JUST_BEGUN;
    const next = this.chapter + (isAgain ? 0 : direction);
    if (next === chapters.length) this.dispatchEvent(new Event('end'));
    else this.#audio.currentTime = chapters[clamp(next, 0, chapters.length - 1)];
    this.#changed();
  }

  /** Pauses, and lets the lock screen's controls go. */
  release(): void {
    this.pause();
    this.#giveBack?.();
    this.#giveBack = undefined;
  }

  stop(): void {
    if (this.#media) URL.revokeObjectURL(this.#audio.src);
    this.#media = undefined;
    this.release();
    this.#audio.removeAttribute('src');
    this.#audio.load();
  }

  async #load(load: () => Promise<Media>): Promise<Media | undefined> {
    const loading = (this.#loading = {});
    // Safari lets an element play later only if it has played during a gesture.
    this.#audio.src = silentAddress();
    this.#audio.play().catch(() => undefined);
    this.#changed();
    try {
      const media = await load();
      if (this.#loading !== loading) return undefined;
      this.#loading = undefined;
      this.#audio.src = URL.createObjectURL(media.file);
      return (this.#media = media);
    } catch (error) {
      if (this.#loading === loading) this.stop();
      throw error;
    }
  }

  #changed(): void {
    const { duration, currentTime, paused } = this.#audio;
    if (this.#giveBack && this.#media && 'mediaSession' in navigator) {
      navigator.mediaSession.playbackState = paused ? 'paused' : 'playing';
      if (duration > 0)
        navigator.mediaSession.setPositionState?.({ duration, position: Math.min(duration, currentTime) });
    }
    this.dispatchEvent(new Event('change'));
  }
}
