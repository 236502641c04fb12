import type { EncodedMessage } from '../../morse/model.js';
import type { Hertz } from '../../morse/timing/ranges.js';
import { MorseListener } from '../../signal/listen/listener.js';
import type { SymbolDetail } from '../../signal/reading/symbol-log.js';

/** What a worker tells the page as it listens. */
export interface ListenResult {
  /** Left out of most reports. */
  readonly message?: EncodedMessage;
  /** One for each symbol of the message. */
  readonly details?: readonly SymbolDetail[];
  readonly background: MorseListener['background'];
  readonly tentative: number;
  readonly signal: MorseListener['signal'];
  /** Those since the last report. */
  readonly spectra: readonly Float32Array[];
}

export interface ListenSettings {
  readonly alphabet: string;
  readonly pitch?: Hertz;
}

// More than a waterfall shows.
export const MOST_SPECTRA = 200;

/** A listener that gathers what there is to report. */
export class ReportingListener {
  readonly listener: MorseListener;
  readonly #spectra: Float32Array[] = [];
  #spectraSinceMessage = 0;

  constructor(sampleRate: Hertz, { alphabet, pitch }: ListenSettings) {
    this.listener = new MorseListener({
      sampleRate,
      alphabet,
      onWideSpectrum: (spectrum) => this.#spectra.push(spectrum),
    });
    this.listener.tune(pitch);
  }

  get hasNewSpectra(): boolean {
    return this.#spectra.length > 0;
  }

  report(): ListenResult {
    const { tentative, signal, background } = this.listener;
    // The text moves on twice a second, and after an hour it is too long to send with every spectrum.
    const isDue = (this.#spectraSinceMessage += this.#spectra.length) >= 5;
    if (isDue) this.#spectraSinceMessage = 0;
    return {
      message: isDue ? this.listener.message : undefined,
      details: isDue ? this.listener.details : undefined,
      background,
      tentative,
      signal,
      spectra: this.#spectra.splice(0).slice(-MOST_SPECTRA),
    };
  }

  finish(): ListenResult {
    const { signal } = this.listener;
    const { spectra } = this.report();
    const message = this.listener.finish();
    const { details, background } = this.listener;
    return { message, details, background, tentative: 0, signal: this.listener.signal ?? signal, spectra };
  }
}
