import type { EncodedMessage } from '../../morse/model.js';
import { checkRange, DEFAULT_PITCH, PITCH, type Hertz, type Range, type Seconds } from '../../morse/timing/ranges.js';
import { Timeline } from '../../morse/timing/timeline.js';
import { createTiming, type SpeedOptions } from '../../morse/timing/timing.js';
import type { AudioLoss } from './context.js';
import { restingAt, type Position } from './position.js';
import type { Plan, Schedule } from './schedule.js';
import { silentSpeaker } from './silent-speaker.js';
import { loadSchedule, openSpeaker } from './open-speaker.js';

export interface PlayerOptions extends SpeedOptions {
  /** 200 to 1500 Hz, by default 600. */
  readonly pitch?: Hertz;
  /** 0 to 1, by default 1. */
  readonly volume?: number;
  /** False keeps time without touching the audio device. */
  readonly sound?: boolean;
  readonly repeat?: boolean;
  /** Silence between repeats, on top of a word gap: 0 to 60 seconds, by default 0. */
  readonly repeatPause?: Seconds;
  /** Plays a soft tone first, to wake a Bluetooth speaker. */
  readonly leadIn?: boolean;
}

export type PlayerState = 'stopped' | 'playing' | 'paused';

export const VOLUME: Range = { min: 0, max: 1, unit: '' };
export const REPEAT_PAUSE: Range = { min: 0, max: 60, unit: 'seconds' };
const TICK_MS = 50;

/**
 * Plays one message at a time. It fires `change` when its state or place is changed, `end` when a message has been
 * heard through, and `interrupt` when the system takes the audio away.
 */
export class Player extends EventTarget {
  #options: PlayerOptions = {};
  #plan: Plan = createPlan({ encodedTerms: [] }, {});
  #state: PlayerState = 'stopped';
  #restingSymbol = 0;
  #schedule: Schedule | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  // Audio starts asynchronously, so each start is counted and an outdated one is abandoned.
  #starts = 0;

  get state(): PlayerState {
    return this.#state;
  }

  get duration(): Seconds {
    return this.#plan.timeline.duration;
  }

  get position(): Position {
    return this.#schedule?.position ?? restingAt(this.#plan.timeline, this.#restingSymbol);
  }

  /** The symbol that is sent at a time, for `seek`. */
  symbolAt(time: Seconds): number {
    return this.#plan.timeline.symbolAt(time);
  }

  /** Sets what to play. During play, the letter in progress finishes and the new version carries on from there. */
  load(message: EncodedMessage, options: PlayerOptions = {}): void {
    const volume = checkRange('volume', options.volume ?? 1, VOLUME);
    const plan = createPlan(message, options);
    const changesClock = (options.sound ?? true) !== (this.#options.sound ?? true);
    if (this.#restingSymbol > 0) this.#restingSymbol = plan.timeline.placesOf(this.#plan.timeline)(this.#restingSymbol);
    if (this.#restingSymbol >= plan.timeline.symbolCount) this.#restingSymbol = 0;
    this.#options = options;
    this.#plan = plan;
    if (plan.timeline.symbolCount === 0) this.stop();
    this.#schedule?.speaker.setVolume(volume);
    this.#schedule?.replan(plan);
    if (changesClock && this.#state === 'playing') this.#restart(this.#schedule?.unfinishedSymbol);
    this.#emit('change');
  }

  /** Call this from a user's gesture. It resolves once play has begun, and rejects with the reason if it cannot. */
  async play(fromSymbol?: number): Promise<void> {
    if (this.#state !== 'playing' || fromSymbol !== undefined) await this.#start(fromSymbol, true);
  }

  async #start(fromSymbol: number | undefined, mayRetry: boolean): Promise<void> {
    if (this.#plan.timeline.symbolCount === 0) return;
    const { sound = true, leadIn = false } = this.#options;
    const isAwake = this.#state === 'playing';
    this.#halt('playing', fromSymbol ?? this.#restingSymbol);
    const start = this.#starts;
    try {
      const onLost = (loss: AudioLoss): void => this.#onLost(loss, mayRetry);
      const [speaker, { Schedule }] = await Promise.all([
        sound ? openSpeaker(this.#options.volume ?? 1, onLost) : silentSpeaker,
        loadSchedule(),
      ]);
      if (start !== this.#starts) return speaker.dispose();
      const tick = (): void => this.#tick();
      this.#schedule = new Schedule(speaker, this.#plan, this.#restingSymbol, sound && leadIn && !isAwake, tick);
      this.#timer = setInterval(tick, TICK_MS);
      this.#emit('change');
    } catch (error) {
      if (start !== this.#starts) return;
      this.#halt(this.#restingSymbol > 0 ? 'paused' : 'stopped', this.#restingSymbol);
      throw error;
    }
  }

  /** The next `play` starts again at the interrupted letter. */
  pause(): void {
    if (this.#state === 'playing') this.#halt('paused', this.#schedule?.unfinishedSymbol ?? this.#restingSymbol);
  }

  stop(): void {
    if (this.#state !== 'stopped') this.#halt('stopped', 0);
  }

  /** Moves to a symbol, counted through the whole message, and plays on if it was playing. */
  seek(symbolIndex: number): void {
    if (this.#state === 'playing') this.#restart(symbolIndex);
    else if (this.#plan.timeline.symbolCount > 0) this.#halt('paused', symbolIndex);
  }

  dispose(): void {
    this.load({ encodedTerms: [] });
  }

  #restart(symbolIndex = this.#restingSymbol, mayRetry = true): void {
    this.#start(symbolIndex, mayRetry).catch(() => this.#emit('interrupt'));
  }

  #halt(state: PlayerState, symbolIndex: number): void {
    this.#starts++;
    clearInterval(this.#timer);
    this.#schedule?.speaker.dispose();
    this.#schedule = undefined;
    this.#state = state;
    this.#restingSymbol = Math.max(0, Math.min(Math.floor(symbolIndex) || 0, this.#plan.timeline.symbolCount - 1));
    this.#emit('change');
  }

  #tick(): void {
    this.#schedule?.fill();
    if (!this.#schedule?.isFinished) return;
    this.stop();
    this.#emit('end');
  }

  #onLost(loss: AudioLoss, mayRetry: boolean): void {
    // The user asked for sound and has had none, so a new context gets one try.
    if (loss === 'never-ran' && mayRetry) return this.#restart(this.#restingSymbol, false);
    this.pause();
    this.#emit('interrupt');
  }

  #emit(type: 'change' | 'end' | 'interrupt'): void {
    this.dispatchEvent(new Event(type));
  }
}

function createPlan(message: EncodedMessage, options: PlayerOptions): Plan {
  const timing = createTiming(options);
  const repeatPause = checkRange('repeatPause', options.repeatPause ?? 0, REPEAT_PAUSE);
  return {
    timeline: new Timeline(message, timing),
    pitch: checkRange('pitch', options.pitch ?? DEFAULT_PITCH, PITCH),
    repeatAfter: options.repeat ? timing.termSeparator + repeatPause : undefined,
  };
}
