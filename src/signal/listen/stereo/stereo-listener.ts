import type { EncodedMessage } from '../../../morse/model.js';
import type { Hertz, Seconds } from '../../../morse/timing/ranges.js';
import { mix } from '../../sound/recordings/audio-block.js';
import { MorseListener, type ListenOptions } from '../listener.js';
import type { SymbolDetail } from '../../reading/symbol-log.js';
import { estimateGains, canMixChannels, isSilent, weightsOf, type ChannelGains } from './compare-channels.js';
import { isDistinctMessage, countConfident, messageFromSymbols, symbolsOf, type TimedSymbol } from './timed-symbols.js';

export interface StereoOptions extends Omit<ListenOptions, 'onSpectrum'> {
  readonly channelCount: number;
  readonly pitch?: Hertz;
}

/** One message that was decoded from a recording. */
export interface ChannelResult {
  /** The zero-based channel, or undefined if the message was decoded from a mix of all channels. */
  readonly channel?: number;
  /** The weight of each channel in the audio that was decoded. */
  readonly weights: readonly number[];
  readonly message: EncodedMessage;
  readonly details: readonly SymbolDetail[];
  readonly signal: MorseListener['signal'];
}

/** A listener for one channel, or for the mix of all channels. */
interface ChannelDecoder {
  readonly channel?: number;
  readonly weights: readonly number[];
  readonly listener: MorseListener;
  readonly since: Seconds;
  /** The listener's latest signal. It is kept here because a listener forgets a station that has ended. */
  signal?: MorseListener['signal'];
}

const SAMPLE_RATE = { min: 2000, max: 384_000 };
/** The channels are compared once for each block. A longer block would reveal weaker tones, but delay the text. */
const BLOCK_LENGTH: Seconds = 2;
/** When the channels are split, this many blocks are decoded again, so that the new listeners can learn the timing. */
const KEPT_BLOCKS = 6;
/** A listener copies the samples that it is given, and small copies are garbage-collected much sooner. */
const PUSH_SAMPLES = 4096;
/** A channel inherits the text that was decoded from the mix if its gain was above this. */
const MIN_SHARED_GAIN = 0.3;
/** Results whose pitches are closer than this may come from the same station. */
const SAME_PITCH: Hertz = 30;
/** The kinds of background, from the least informative to the most. */
const BACKGROUND_PRIORITY = ['silence', 'no-rhythm', 'steady-tone'] as const;

/**
 * Decodes a recording with any number of channels. While they carry the same signal, at any level and polarity, one
 * listener decodes their mix. Once they differ, each channel that is not silent gets its own listener.
 */
export class StereoListener {
  readonly #kept: { readonly channels: readonly Float32Array[]; readonly since: Seconds }[] = [];
  #block: Float32Array[];
  readonly #mixed: Float32Array;
  #filled = 0;
  #time: Seconds = 0;
  #channelGains: ChannelGains | undefined;
  #mixDecoder: ChannelDecoder | undefined;
  /** The symbols that were decoded from the mix. It is undefined until the channels are split. */
  #symbolsBeforeSplit: readonly TimedSymbol[] | undefined;
  readonly #channelDecoders: ChannelDecoder[] = [];
  /** The decoder whose spectra and text are shown while decoding is in progress. */
  #leader: ChannelDecoder | undefined;

  /** The message of a thrown error starts with "its", so that it can follow the name of a file. */
  constructor(private readonly options: StereoOptions) {
    const { sampleRate, channelCount } = options;
    if (!(sampleRate >= SAMPLE_RATE.min && sampleRate <= SAMPLE_RATE.max)) {
      throw new RangeError(`its sample rate is ${sampleRate} Hz, and must be ${SAMPLE_RATE.min} to ${SAMPLE_RATE.max}`);
    }
    this.#block = this.#newBlock();
    this.#mixed = new Float32Array(this.#block[0].length);
    if (channelCount === 1) this.#mixDecoder = this.#newDecoder([1], 0);
  }

  /** The number of active listeners, which determines the cost of decoding. */
  get listenerCount(): number {
    return this.#symbolsBeforeSplit ? this.#channelDecoders.length : Number(this.#mixDecoder !== undefined);
  }

  /** The result to show while decoding is in progress. */
  get leading(): ChannelResult | undefined {
    return this.#leader && this.#resultOf(this.#leader);
  }

  /** The most informative background of any channel. It tells the user why no Morse was found. */
  get background(): MorseListener['background'] {
    const decoders = this.#symbolsBeforeSplit ? this.#channelDecoders : [this.#mixDecoder];
    return (
      BACKGROUND_PRIORITY.findLast((kind) => decoders.some((decoder) => decoder?.listener.background === kind)) ??
      'silence'
    );
  }

  /** Takes the next samples. If the stream loses a channel, the first channel replaces it. */
  push(channels: readonly Float32Array[]): void {
    for (let at = 0; at < channels[0].length;) {
      const count = Math.min(channels[0].length - at, this.#block[0].length - this.#filled);
      for (const [index, block] of this.#block.entries())
        block.set((channels[index] ?? channels[0]).subarray(at, at + count), this.#filled);
      at += count;
      if ((this.#filled += count) === this.#block[0].length) this.#processBlock();
    }
  }

  /** Returns each distinct message in channel order, or none if there was no Morse. */
  finish(): ChannelResult[] {
    if (this.#filled > 0) this.#processBlock();
    const decoders = this.#symbolsBeforeSplit || !this.#mixDecoder ? this.#channelDecoders : [this.#mixDecoder];
    for (const { listener } of decoders) listener.finish();
    const bestFirst = decoders
      .map((decoder) => ({ decoder, symbols: this.#symbolsOf(decoder) }))
      .filter(({ symbols }) => symbols.length > 0)
      .sort((one, other) => countConfident(other.symbols) - countConfident(one.symbols));
    const different: typeof bestFirst = [];
    for (const next of bestFirst) {
      const isNew = different.every(({ decoder, symbols }) => {
        const offset = (decoder.signal?.pitch ?? NaN) - (next.decoder.signal?.pitch ?? NaN);
        return isDistinctMessage(symbols, next.symbols, Math.abs(offset) > SAME_PITCH);
      });
      if (isNew) different.push(next);
    }
    return different
      .map(({ decoder }) => this.#resultOf(decoder))
      .sort((one, other) => (one.channel ?? 0) - (other.channel ?? 0));
  }

  #processBlock(): void {
    const channels = this.#block.map((block) => block.subarray(0, this.#filled));
    // A single NaN would otherwise spread to every sum.
    for (const channel of channels)
      for (let at = 0; at < channel.length; at++) if (!isFinite(channel[at])) channel[at] = 0;
    if (this.#symbolsBeforeSplit) this.#decodeSeparately(channels, this.#time);
    else this.#decodeMix(channels);
    this.#time += this.#filled / this.options.sampleRate;
    this.#filled = 0;
  }

  #decodeMix(channels: readonly Float32Array[]): void {
    if (channels.length === 1 && this.#mixDecoder) return feed(this.#mixDecoder, channels[0]);
    if (!this.#channelGains && channels.every(isSilent)) return;
    const channelGains = (this.#channelGains ??= estimateGains(channels));
    const decoder = (this.#mixDecoder ??= this.#newDecoder(weightsOf(channelGains), this.#time));
    const mixed = mix(channels, decoder.weights, this.#mixed);
    const spare = this.#kept.length === KEPT_BLOCKS ? this.#kept.shift() : undefined;
    this.#kept.push({ channels, since: this.#time });
    this.#block = spare ? [...spare.channels] : this.#newBlock();
    // The spectrum of a short final block has peaks by chance, so it is tested only if it is the only block.
    const isTooShort = this.#kept.length > 1 && this.#filled < (BLOCK_LENGTH / 2) * this.options.sampleRate;
    if (isTooShort || canMixChannels(channels, channelGains, mixed, this.options.sampleRate)) feed(decoder, mixed);
    else this.#split(decoder);
  }

  #split(mixDecoder: ChannelDecoder): void {
    mixDecoder.listener.finish();
    const isAllKept = this.#kept[0].since === mixDecoder.since;
    const until = isAllKept ? 0 : this.#kept[KEPT_BLOCKS / 2].since;
    this.#symbolsBeforeSplit = symbolsOf(mixDecoder.listener, mixDecoder.since).filter(({ start }) => start < until);
    this.#leader = undefined;
    for (const { channels, since } of this.#kept.splice(0)) this.#decodeSeparately(channels, since);
  }

  #decodeSeparately(channels: readonly Float32Array[], since: Seconds): void {
    for (const [channel, samples] of channels.entries()) {
      let decoder = this.#channelDecoders.find((each) => each.channel === channel);
      if (!decoder && (!isSilent(samples) || this.#sharedBy(channel).length > 0)) {
        const weights = channels.map((_, index) => Number(index === channel));
        this.#channelDecoders.push((decoder = this.#newDecoder(weights, since, channel)));
      }
      if (decoder) feed(decoder, samples);
    }
    // The leader changes only while it has no signal, so that the text does not jump between two messages.
    if (!this.#leader?.signal) this.#leader = this.#channelDecoders.find(({ signal }) => signal) ?? this.#leader;
  }

  #sharedBy(channel: number | undefined): readonly TimedSymbol[] {
    const wasInMix = channel !== undefined && Math.abs(this.#channelGains?.gains[channel] ?? 0) > MIN_SHARED_GAIN;
    return (wasInMix && this.#symbolsBeforeSplit) || [];
  }

  #symbolsOf({ channel, listener, since }: ChannelDecoder): TimedSymbol[] {
    const shared = this.#sharedBy(channel);
    const from = shared.at(-1)?.end ?? -Infinity;
    return [...shared, ...symbolsOf(listener, since).filter(({ start, end }) => (start + end) / 2 > from)];
  }

  #resultOf(decoder: ChannelDecoder): ChannelResult {
    const symbols = this.#symbolsOf(decoder);
    return {
      channel: decoder.channel,
      weights: decoder.weights,
      message: messageFromSymbols(symbols),
      details: symbols.map(({ start, end, isDoubtful }) => ({ start, end, isDoubtful })),
      signal: decoder.listener.signal ?? decoder.signal,
    };
  }

  #newDecoder(weights: readonly number[], since: Seconds, channel?: number): ChannelDecoder {
    const { sampleRate, alphabet, pitch, onWideSpectrum } = this.options;
    const listener = new MorseListener({
      sampleRate,
      alphabet,
      onWideSpectrum: onWideSpectrum && ((spectrum) => this.#leader === decoder && onWideSpectrum(spectrum)),
    });
    listener.tune(pitch);
    const decoder: ChannelDecoder = { channel, weights, listener, since };
    this.#leader ??= decoder;
    return decoder;
  }

  #newBlock(): Float32Array[] {
    const { channelCount, sampleRate } = this.options;
    return Array.from({ length: channelCount }, () => new Float32Array(Math.round(BLOCK_LENGTH * sampleRate)));
  }
}

function feed(decoder: ChannelDecoder, samples: Float32Array): void {
  for (let at = 0; at < samples.length; at += PUSH_SAMPLES)
    decoder.listener.push(samples.subarray(at, at + PUSH_SAMPLES));
  decoder.signal = decoder.listener.signal ?? decoder.signal;
}
