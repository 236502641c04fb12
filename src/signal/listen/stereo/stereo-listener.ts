import type { EncodedMessage } from '../../../morse/model.js';
import type { Hertz, Seconds } from '../../../morse/timing/ranges.js';
import { mix } from '../../sound/recordings/audio-block.js';
import { MorseListener, type ListenOptions } from '../listener.js';
import type { SymbolDetail } from '../../reading/symbol-log.js';
import { findBlend, holdsOneSound, isSilent, weightsOf, type Blend } from './compare-channels.js';
import { addsTo, countSure, messageOfTimed, symbolsOf, type TimedSymbol } from './timed-symbols.js';

export interface StereoOptions extends Omit<ListenOptions, 'onSpectrum'> {
  readonly channelCount: number;
  readonly pitch?: Hertz;
}

/** One message of a recording. */
export interface ChannelResult {
  /** Counted from 0. Undefined if it was read from all channels together. */
  readonly channel?: number;
  /** The mix of the channels in which it was heard. */
  readonly weights: readonly number[];
  readonly message: EncodedMessage;
  readonly details: readonly SymbolDetail[];
  readonly signal: MorseListener['signal'];
}

/** A listener on one mix of the channels. */
interface Lane {
  readonly channel?: number;
  readonly weights: readonly number[];
  readonly listener: MorseListener;
  readonly since: Seconds;
  /** The last that it had, since a listener forgets a station that has ended. */
  signal?: MorseListener['signal'];
}

const SAMPLE_RATE = { min: 2000, max: 384_000 };
const STRETCH: Seconds = 2;
// When the channels part, this many stretches are read again, so that the new listeners have found the rhythm.
const KEPT_STRETCHES = 6;
// A listener copies what it is pushed, and small copies are freed much sooner.
const PUSHED_FRAMES = 4096;
const LEAST_GAIN = 0.3;
const SAME_PITCH: Hertz = 30;
const DULLEST_FIRST = ['silence', 'no-rhythm', 'steady-tone'] as const;

/**
 * Reads a recording of any number of channels. While they hold one sound, in whatever phase and at whatever levels, one
 * listener reads their mix. Once they do not, each channel that has any sound gets its own.
 */
export class StereoListener {
  readonly #kept: { readonly channels: readonly Float32Array[]; readonly since: Seconds }[] = [];
  #stretch: Float32Array[];
  readonly #mixed: Float32Array;
  #filled = 0;
  #time: Seconds = 0;
  #blend: Blend | undefined;
  #together: Lane | undefined;
  /** What was heard together, once the channels have parted. */
  #beforeParting: readonly TimedSymbol[] | undefined;
  readonly #apart: Lane[] = [];
  /** The lane whose spectra and text are shown on the way. */
  #leader: Lane | undefined;

  /** An error's message starts with "its". */
  constructor(private readonly options: StereoOptions) {
    const { sampleRate, channelCount } = options;
    if (!(sampleRate >= SAMPLE_RATE.min && sampleRate <= SAMPLE_RATE.max)) {
      throw new RangeError(`its sample rate is ${sampleRate} Hz, and must be ${SAMPLE_RATE.min} to ${SAMPLE_RATE.max}`);
    }
    this.#stretch = this.#newStretch();
    this.#mixed = new Float32Array(this.#stretch[0].length);
    if (channelCount === 1) this.#together = this.#newLane([1], 0);
  }

  /** How many listeners are at work, which is what the reading costs. */
  get listenerCount(): number {
    return this.#beforeParting ? this.#apart.length : Number(this.#together !== undefined);
  }

  /** The fullest reading so far. */
  get leading(): ChannelResult | undefined {
    return this.#leader && this.#readingOf(this.#leader);
  }

  /** The most telling of what the channels have held, for when they have held no Morse. */
  get background(): MorseListener['background'] {
    const lanes = this.#beforeParting ? this.#apart : [this.#together];
    return DULLEST_FIRST.findLast((kind) => lanes.some((lane) => lane?.listener.background === kind)) ?? 'silence';
  }

  /** Where a stream loses a channel on the way, the first stands in for it. */
  push(channels: readonly Float32Array[]): void {
    for (let at = 0; at < channels[0].length;) {
      const count = Math.min(channels[0].length - at, this.#stretch[0].length - this.#filled);
      for (const [index, stretch] of this.#stretch.entries())
        stretch.set((channels[index] ?? channels[0]).subarray(at, at + count), this.#filled);
      at += count;
      if ((this.#filled += count) === this.#stretch[0].length) this.#takeStretch();
    }
  }

  /** Each different message, in the order of the channels. None if there was no Morse. */
  finish(): ChannelResult[] {
    if (this.#filled > 0) this.#takeStretch();
    const lanes = this.#beforeParting || !this.#together ? this.#apart : [this.#together];
    for (const { listener } of lanes) listener.finish();
    const bestFirst = lanes
      .map((lane) => ({ lane, symbols: this.#symbolsOf(lane) }))
      .filter(({ symbols }) => symbols.length > 0)
      .sort((one, other) => countSure(other.symbols) - countSure(one.symbols));
    const different: typeof bestFirst = [];
    for (const next of bestFirst) {
      const isNew = different.every(({ lane, symbols }) => {
        const offset = (lane.signal?.pitch ?? NaN) - (next.lane.signal?.pitch ?? NaN);
        return addsTo(symbols, next.symbols, Math.abs(offset) > SAME_PITCH);
      });
      if (isNew) different.push(next);
    }
    return different
      .map(({ lane }) => this.#readingOf(lane))
      .sort((one, other) => (one.channel ?? 0) - (other.channel ?? 0));
  }

  #takeStretch(): void {
    const channels = this.#stretch.map((stretch) => stretch.subarray(0, this.#filled));
    // One NaN would otherwise poison every sum.
    for (const channel of channels)
      for (let at = 0; at < channel.length; at++) if (!isFinite(channel[at])) channel[at] = 0;
    if (this.#beforeParting) this.#hearApart(channels, this.#time);
    else this.#hearTogether(channels);
    this.#time += this.#filled / this.options.sampleRate;
    this.#filled = 0;
  }

  #hearTogether(channels: readonly Float32Array[]): void {
    if (channels.length === 1 && this.#together) return feed(this.#together, channels[0]);
    if (!this.#blend && channels.every(isSilent)) return;
    const blend = (this.#blend ??= findBlend(channels));
    const lane = (this.#together ??= this.#newLane(weightsOf(blend), this.#time));
    const mixed = mix(channels, lane.weights, this.#mixed);
    const spare = this.#kept.length === KEPT_STRETCHES ? this.#kept.shift() : undefined;
    this.#kept.push({ channels, since: this.#time });
    this.#stretch = spare ? [...spare.channels] : this.#newStretch();
    // The mean of a short last stretch has peaks by chance, so it is judged only if there is nothing else to go by.
    const isTooShort = this.#kept.length > 1 && this.#filled < (STRETCH / 2) * this.options.sampleRate;
    if (isTooShort || holdsOneSound(channels, blend, mixed, this.options.sampleRate)) feed(lane, mixed);
    else this.#part(lane);
  }

  #part(together: Lane): void {
    together.listener.finish();
    const isAllKept = this.#kept[0].since === together.since;
    const until = isAllKept ? 0 : this.#kept[KEPT_STRETCHES / 2].since;
    this.#beforeParting = symbolsOf(together.listener, together.since).filter(({ start }) => start < until);
    this.#leader = undefined;
    for (const { channels, since } of this.#kept.splice(0)) this.#hearApart(channels, since);
  }

  #hearApart(channels: readonly Float32Array[], since: Seconds): void {
    for (const [channel, samples] of channels.entries()) {
      let lane = this.#apart.find((each) => each.channel === channel);
      if (!lane && (!isSilent(samples) || this.#sharedBy(channel).length > 0)) {
        const weights = channels.map((_, index) => Number(index === channel));
        this.#apart.push((lane = this.#newLane(weights, since, channel)));
      }
      if (lane) feed(lane, samples);
    }
    // The lead passes on only when its holder has nothing, so that the text does not flit between two messages.
    if (!this.#leader?.signal) this.#leader = this.#apart.find(({ signal }) => signal) ?? this.#leader;
  }

  #sharedBy(channel: number | undefined): readonly TimedSymbol[] {
    const hadIt = channel !== undefined && Math.abs(this.#blend?.gains[channel] ?? 0) > LEAST_GAIN;
    return (hadIt && this.#beforeParting) || [];
  }

  #symbolsOf({ channel, listener, since }: Lane): TimedSymbol[] {
    const shared = this.#sharedBy(channel);
    const from = shared.at(-1)?.end ?? -Infinity;
    return [...shared, ...symbolsOf(listener, since).filter(({ start, end }) => (start + end) / 2 > from)];
  }

  #readingOf(lane: Lane): ChannelResult {
    const symbols = this.#symbolsOf(lane);
    return {
      channel: lane.channel,
      weights: lane.weights,
      message: messageOfTimed(symbols),
      details: symbols.map(({ start, end, isDoubtful }) => ({ start, end, isDoubtful })),
      signal: lane.listener.signal ?? lane.signal,
    };
  }

  #newLane(weights: readonly number[], since: Seconds, channel?: number): Lane {
    const { sampleRate, alphabet, pitch, onWideSpectrum } = this.options;
    const listener = new MorseListener({
      sampleRate,
      alphabet,
      onWideSpectrum: onWideSpectrum && ((spectrum) => this.#leader === lane && onWideSpectrum(spectrum)),
    });
    listener.tune(pitch);
    const lane: Lane = { channel, weights, listener, since };
    this.#leader ??= lane;
    return lane;
  }

  #newStretch(): Float32Array[] {
    const { channelCount, sampleRate } = this.options;
    return Array.from({ length: channelCount }, () => new Float32Array(Math.round(STRETCH * sampleRate)));
  }
}

function feed(lane: Lane, samples: Float32Array): void {
  for (let at = 0; at < samples.length; at += PUSHED_FRAMES)
    lane.listener.push(samples.subarray(at, at + PUSHED_FRAMES));
  lane.signal = lane.listener.signal ?? lane.signal;
}
