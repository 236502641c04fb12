import type { ReactiveControllerHost } from 'lit';
import { inBackground } from '../../device/background/in-background.js';
import type { Hearing } from '../../device/listening/hearing.js';
import { openMicrophone, type Microphone } from '../../device/listening/microphone.js';
import { openRecording } from '../../device/listening/open-recording.js';
import type { Hertz } from '../../morse/ranges.js';
import { JobProgress } from '../base/job-progress.js';
import { preview, reasonOf } from '../base/wording.js';
import { announce, attempt, warn } from '../state/notices.js';
import { settings } from '../state/settings.js';
import { heard, textOf } from './heard.js';

/** Listens to the microphone or to one recording at a time, and stops when its host leaves the page. */
export class Listening {
  readonly progress: JobProgress;
  microphoneState: 'off' | 'opening' | 'on' = 'off';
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

  async startMicrophone(): Promise<void> {
    const turn = this.#begin(undefined);
    heard.beginSource();
    this.#setMicrophone('opening');
    const isCurrent = (): boolean => turn === this.#turn && this.microphoneState !== 'off';
    const onHearing = (hearing: Hearing): void => {
      if (!isCurrent()) return;
      this.#show(hearing);
      this.#speakNewWords(hearing);
    };
    const onLost = (): void => {
      if (!isCurrent()) return;
      this.stopMicrophone();
      warn('Listening stopped: the microphone was taken away, or the decoder failed.');
    };
    try {
      const microphone = await openMicrophone(
        { alphabet: settings.value.alphabet, pitch: this.pickedPitch },
        onHearing,
        onLost,
      );
      // The user may have left while the browser was asking.
      if (!isCurrent()) return void (await microphone.close());
      this.#microphone = microphone;
      this.#setMicrophone('on');
      announce('The microphone is on.');
    } catch (error) {
      if (isCurrent()) this.#setMicrophone('off');
      throw error;
    }
  }

  stopMicrophone(): void {
    const turn = this.#turn;
    const closing = this.#microphone?.close();
    this.#microphone = undefined;
    this.#setMicrophone('off');
    if (closing) attempt(closing.then((last) => last && turn === this.#turn && this.#show(last)));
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
    if (wasOn) attempt(this.startMicrophone());
  }

  #begin(file: File | undefined): number {
    this.stopMicrophone();
    this.progress.cancel();
    this.file = file;
    this.signal = undefined;
    this.#spokenTerms = 0;
    return ++this.#turn;
  }

  #setMicrophone(state: Listening['microphoneState']): void {
    this.microphoneState = state;
    this.host.requestUpdate();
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
