import { countLeading } from '../../morse/text/binary-search.js';
import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { setSessionType } from './context.js';
import { claimMediaSession, silentAddress } from './media-session.js';
import type { PlayerState } from './player.js';

export interface Media {
  /** Makes the sound at a volume from 0 to 1. The volume must be in the samples, since iOS ignores an element's. */
  readonly render: (volume: number) => Promise<Blob>;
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
  #volume = 1;
  /** The volume of the file that the element holds. */
  #renderedVolume = 1;
  #isRendering = false;
  /** Where to go on once a replaced file has loaded. Not every browser keeps a seek that comes before then. */
  #resumeAt: Seconds | undefined;
  /** Set while the system's buttons are this player's. */
  #giveBack: (() => void) | undefined;

  /** `idleTitle` stands for media that is yet to be loaded, and `onPlay` is for the system's Play button. */
  constructor(
    private readonly idleTitle: string,
    private readonly onPlay: () => void,
  ) {
    super();
    this.#audio.addEventListener('loadedmetadata', () => {
      if (this.#resumeAt !== undefined) this.#audio.currentTime = this.#resumeAt;
      this.#resumeAt = undefined;
    });
    for (const type of ['play', 'pause', 'seeking', 'loadedmetadata'])
      this.#audio.addEventListener(type, () => this.#changed());
    this.#audio.addEventListener('ended', () => this.#media && this.#end());
  }

  get state(): PlayerState {
    if (!this.#media) return this.#loading ? 'playing' : 'stopped';
    return this.#audio.paused ? 'paused' : 'playing';
  }

  get time(): Seconds {
    return this.#media ? (this.#resumeAt ?? this.#audio.currentTime) : 0;
  }

  get chapter(): number {
    const time = this.time + ROUNDING;
    return countLeading(this.#media?.chapters ?? [], (start) => start <= time) - 1;
  }

  /** Makes the file again at this volume, and goes on from the same place. */
  async setVolume(volume: number): Promise<void> {
    this.#volume = volume;
    if (this.#isRendering) return;
    this.#isRendering = true;
    try {
      // A slider may move on while the file is being made.
      while (this.#media && this.#renderedVolume !== this.#volume) {
        const [media, wanted] = [this.#media, this.#volume];
        const file = await media.render(wanted);
        if (media === this.#media && wanted === this.#volume) await this.#replaceFile(file, wanted);
      }
    } finally {
      this.#isRendering = false;
    }
  }

  /** Takes the lock screen and the headset's buttons until the signal aborts, and then pauses. */
  connect(signal: AbortSignal): void {
    setSessionType();
    this.#claimButtons();
    signal.addEventListener('abort', () => {
      this.pause();
      this.#giveBack?.();
      this.#giveBack = undefined;
    });
  }

  /** Call this from a user's gesture. `load` is used only if there is nothing to go on with. */
  async play(load: () => Promise<Media>): Promise<void> {
    setSessionType();
    const media = this.#media ?? (await this.#load(load));
    if (!media) return;
    this.#claimButtons();
    await this.#start();
    // The volume may have changed while the media was loading.
    await this.setVolume(this.#volume);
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
    if (next === chapters.length) this.#end();
    else this.#audio.currentTime = chapters[clamp(next, 0, chapters.length - 1)];
    this.#changed();
  }

  stop(): void {
    if (this.#media) URL.revokeObjectURL(this.#audio.src);
    this.#media = this.#resumeAt = undefined;
    this.pause();
    this.#audio.removeAttribute('src');
    this.#audio.load();
  }

  async #start(): Promise<void> {
    await this.#audio.play().catch((cause: unknown) => {
      this.#changed();
      if (cause instanceof DOMException && cause.name === 'AbortError') return;
      throw new Error('The sound could not start. Tap Play again.', { cause });
    });
  }

  async #replaceFile(file: Blob, volume: number): Promise<void> {
    const { src, paused } = this.#audio;
    this.#resumeAt = this.time;
    this.#audio.src = URL.createObjectURL(file);
    this.#renderedVolume = volume;
    URL.revokeObjectURL(src);
    if (!paused) await this.#start();
  }

  #claimButtons(): void {
    this.#giveBack?.();
    this.#giveBack = claimMediaSession(this.#media?.title ?? this.idleTitle, {
      play: this.onPlay,
      pause: () => this.pause(),
      stop: () => this.pause(),
      previoustrack: () => this.skip(-1),
      nexttrack: () => this.skip(1),
      seekto: ({ seekTime = 0 }) => (this.#audio.currentTime = seekTime),
    });
    this.#changed();
  }

  /** A system sends Play only to a page that has something paused, so silence takes the place of what has ended. */
  #end(): void {
    this.stop();
    this.dispatchEvent(new Event('end'));
    this.#audio.src = silentAddress();
    this.#audio.play().then(
      () => this.state === 'stopped' && this.#audio.pause(),
      () => undefined,
    );
  }

  async #load(load: () => Promise<Media>): Promise<Media | undefined> {
    const loading = (this.#loading = {});
    // Safari lets an element play later only if it has played during a gesture.
    this.#audio.src = silentAddress();
    this.#audio.play().catch(() => undefined);
    this.#changed();
    try {
      const media = await load();
      const volume = this.#volume;
      const file = await media.render(volume);
      if (this.#loading !== loading) return undefined;
      this.#loading = undefined;
      this.#renderedVolume = volume;
      this.#audio.src = URL.createObjectURL(file);
      return (this.#media = media);
    } catch (error) {
      if (this.#loading === loading) this.stop();
      throw error;
    }
  }

  #changed(): void {
    const { duration, currentTime } = this.#audio;
    if (this.#giveBack && 'mediaSession' in navigator) {
      navigator.mediaSession.playbackState = this.state === 'playing' ? 'playing' : this.#audio.src ? 'paused' : 'none';
      if (this.#media && duration > 0)
        navigator.mediaSession.setPositionState?.({ duration, position: Math.min(duration, currentTime) });
    }
    this.dispatchEvent(new Event('change'));
  }
}
