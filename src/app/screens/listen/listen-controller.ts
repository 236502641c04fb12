import type { ReactiveControllerHost } from 'lit';
import { inBackground } from '../../../device/background/in-background.js';
import type { Hearing } from '../../../device/listen/hearing.js';
import { Microphone, type MicrophoneState } from '../../../device/listen/microphone.js';
import { openRecording } from '../../../device/listen/open-recording.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { JobProgress } from '../../widgets/job-progress.js';
import { preview, reasonOf } from '../../wording/phrases.js';
import { announce, attempt, reportFailure, warn } from '../../state/notices.js';
import { settings } from '../../state/settings/settings.js';
import { heard, textOf } from './heard.js';

export const MICROPHONE_WORDS: Record<MicrophoneState, string> = {
  opening: 'Opening the microphone…',
  on: 'Microphone on',
  paused: 'Paused by a call or another app',
  off: 'Microphone off',
};

/** Listens to the microphone or to one recording at a time, and stops when its host leaves the page. */
export class ListenController {
  readonly progress: JobProgress;
  signal: Hearing['signal'];
  /** The station that the user has picked, if any. */
  pickedPitch: Hertz | undefined;
  file: File | undefined;
  #microphone: Microphone | undefined;
  // A source that has been overtaken must not write its text over the next one's.
  #turn = 0;
  #spokenTerms = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onSpectra: (spectra: Hearing['spectra']) => void,
  ) {
    this.progress = new JobProgress(host);
    host.addController({ hostDisconnected: () => this.stopMicrophone() });
  }

  get microphoneState(): MicrophoneState {
    return this.#microphone?.state ?? 'off';
  }

  startMicrophone(): void {
    const turn = this.#begin(undefined);
    const restarted = (): void => {
      heard.beginSource();
      this.#spokenTerms = 0;
    };
    restarted();
    this.#microphone = new Microphone(
      { alphabet: settings.value.alphabet, pitch: this.pickedPitch },
      {
        restarted,
        failed: reportFailure,
        changed: (state) => {
          if (state === 'on' || state === 'paused') announce(`${MICROPHONE_WORDS[state]}.`);
          this.host.requestUpdate();
        },
        hearing: (hearing) => {
          if (turn !== this.#turn) return;
          this.#show(hearing);
          this.#speakNewWords(hearing);
        },
      },
    );
  }

  stopMicrophone(): void {
    this.#microphone?.close();
  }

  async readFile(file: File): Promise<void> {
    const isNew = file !== this.file;
    if (isNew) this.pickedPitch = undefined;
    this.#begin(file);
    const tuning = { alphabet: settings.value.alphabet, pitch: this.pickedPitch };
    const last = await this.progress.run(`Reading ${preview(file.name)}`, async (signal, onShare) => {
      try {
        const recording = await openRecording(file);
        signal.throwIfAborted();
        if (isNew) heard.clear(() => this.#begin(undefined));
        const onProgress = (hearing: Hearing & { share: number }): void => {
          onShare(hearing.share);
          this.#show(hearing);
        };
        return await inBackground('readRecording', { recording, ...tuning }, { signal, onProgress });
      } catch (cause) {
        signal.throwIfAborted();
        this.file = undefined;
        throw new Error(`“${file.name}” could not be read: ${reasonOf(cause)}.`, { cause });
      }
    });
    this.#show(last);
    const text = textOf(heard.value);
    if (text) announce(`Heard: ${preview(text, 200)}`);
    else warn(`No Morse was found in “${file.name}”${tuning.pitch ? ` near ${tuning.pitch} Hz` : ''}.`);
  }

  pick(pitch: Hertz | undefined): void {
    this.pickedPitch = pitch;
    this.#microphone?.tune(pitch);
    if (this.file) attempt(this.readFile(this.file));
    this.host.requestUpdate();
  }

  /** Clears the text. A microphone that is on carries on with a clean slate. */
  clear(): void {
    const wasOn = this.microphoneState !== 'off';
    this.#begin(undefined);
    heard.clear(() => this.#begin(undefined));
    if (wasOn) this.startMicrophone();
  }

  #begin(file: File | undefined): number {
    this.stopMicrophone();
    this.progress.cancel();
    this.file = file;
    this.signal = undefined;
    this.#spokenTerms = 0;
    this.host.requestUpdate();
    return ++this.#turn;
  }

  #show({ message, signal, spectra }: Hearing): void {
    this.onSpectra(spectra);
    if (!message) return;
    this.signal = signal ?? (this.file && this.signal);
    heard.write(message);
  }

  /** A word is spoken once the next has begun to settle. */
  #speakNewWords({ message, tentative }: Hearing): void {
    const terms = message?.encodedTerms ?? [];
    let finished = terms.length;
    for (let unsure = tentative; finished > 0 && unsure >= 0;) unsure -= terms[--finished].symbols.length;
    if (finished <= this.#spokenTerms) return;
    announce(textOf({ encodedTerms: terms.slice(this.#spokenTerms, finished) }));
    this.#spokenTerms = finished;
  }
}
