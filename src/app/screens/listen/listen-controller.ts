import type { ReactiveControllerHost } from 'lit';
import { inBackground } from '../../../device/background/in-background.js';
import type { Hearing } from '../../../device/listen/hearing.js';
import { Microphone, type MicrophoneState } from '../../../device/listen/microphone.js';
import { openRecording } from '../../../device/listen/open-recording.js';
import type { RecordingResult } from '../../../device/listen/read-recording.js';
import { hasPictures } from '../../../device/watch/open-film.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { BACKGROUND_WORDS } from '../../../signal/listen/checking/background-words.js';
import type { ChannelReading } from '../../../signal/listen/stereo/stereo-listener.js';
import { JobProgress } from '../../widgets/job-progress.js';
import { preview, reasonOf } from '../../wording/phrases.js';
import { announce, attempt, dismissProblem, notify, reportFailure, warn } from '../../state/notices.js';
import { settings } from '../../state/messages/current-settings.js';
import { readIn, type WaitingFile } from '../../state/waiting-files.js';
import { textOf } from './annotation.js';
import { annotation, heard } from './heard.js';
import { InputChoice } from './input-choice.js';
import { NewWords } from './new-words.js';
import { runReading } from './run-reading.js';
import { showsMore } from './sound-or-light.js';

export const MICROPHONE_WORDS: Record<MicrophoneState, string> = {
  opening: 'Opening the microphone…',
  on: 'Microphone on',
  paused: 'Paused by a call or another app',
  off: 'Microphone off',
};

/** Listens to the microphone or to one recording at a time, and stops when its host leaves the page. */
export class ListenController {
  readonly progress: JobProgress;
  readonly input: InputChoice;
  signal: Hearing['signal'];
  /** What there has been to hear, for as long as there is no text. */
  background: Hearing['background'] | undefined;
  /** The different messages in the file's channels, and the one that is shown. */
  readings: readonly ChannelReading[] = [];
  reading: ChannelReading | undefined;
  /** The station that the user has picked, if any. */
  pickedPitch: Hertz | undefined;
  file: File | undefined;
  #recording: Blob | undefined;
  #microphone: Microphone | undefined;
  // A source that has been overtaken must not write its text over the next one's.
  #turn = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onSpectra: (spectra: Hearing['spectra']) => void,
  ) {
    this.progress = new JobProgress(host);
    this.input = new InputChoice(host, () => this.microphoneState !== 'off' && this.startMicrophone());
    host.addController({ hostDisconnected: () => this.stopMicrophone() });
  }

  get microphoneState(): MicrophoneState {
    return this.#microphone?.state ?? 'off';
  }

  startMicrophone(): void {
    const turn = this.#begin(undefined);
    dismissProblem();
    let words: NewWords;
    const restarted = (): void => {
      heard.beginSource();
      words = new NewWords();
    };
    restarted();
    this.#microphone = new Microphone(
      this.input.id,
      { alphabet: settings.value.alphabet, pitch: this.pickedPitch },
      {
        restarted,
        failed: reportFailure,
        changed: (state) => {
          if (state === 'on') void this.input.refresh();
          if (state === 'on' || state === 'paused') announce(`${MICROPHONE_WORDS[state]}.`);
          this.host.requestUpdate();
        },
        hearing: (hearing) => {
          if (turn !== this.#turn) return;
          this.#show(hearing);
          if (hearing.message) words.speak(hearing.message, hearing.tentative);
        },
      },
    );
  }

  stopMicrophone(): void {
    this.#microphone?.close();
  }

  async readFile({ file, isHandedOn }: WaitingFile): Promise<void> {
    const isNew = file !== this.file;
    if (isNew) this.pickedPitch = undefined;
    const opened = isNew ? undefined : this.#recording;
    const channel = isNew ? undefined : this.reading?.channel;
    const restore = this.#remember();
    this.#begin(file);
    dismissProblem();
    const tuning = { alphabet: settings.value.alphabet, pitch: this.pickedPitch };
    // The text that is there stays until there is another, since a video's Morse may be in its light.
    let mustClear = isNew;
    const clear = (): void => {
      if (mustClear) heard.clear(() => this.#begin(undefined));
      mustClear = false;
    };
    let isAlsoHeard = false;
    const read = await runReading(this.progress, 'listen', { file, isHandedOn }, async (signal, onShare) => {
      const mayHandOn = isNew && !isHandedOn && (await hasPictures(file, signal));
      try {
        const recording = opened ?? (await openRecording(file, signal));
        signal.throwIfAborted();
        this.#recording = recording;
        const onProgress = (hearing: Hearing & { share: number }): void => {
          onShare(hearing.share);
          if (hearing.message?.encodedTerms.length) clear();
          this.#show(mustClear ? { ...hearing, message: undefined } : hearing);
        };
        const result = await inBackground('readRecording', { recording, ...tuning }, { signal, onProgress });
        isAlsoHeard = result.readings.length > 0;
        return mayHandOn && (await showsMore(file, result, signal, onShare)) ? undefined : { result, mayHandOn };
      } catch (cause) {
        signal.throwIfAborted();
        restore();
        if (mayHandOn) return undefined;
        throw new Error(`“${file.name}” could not be read: ${reasonOf(cause)}.`, { cause });
      }
    });
    const watch = (): void => readIn('watch', { file, isHandedOn: !read, isAlsoHeard });
    if (!read) return watch();
    clear();
    this.#conclude(file, read.result, channel);
    if (read.mayHandOn && !read.result.isDamaged)
      notify('This was read from its sound.', { label: 'Read its light', run: watch });
  }

  #conclude({ name }: File, result: RecordingResult, channel: number | undefined): void {
    const { readings, background, spectra, isDamaged } = result;
    this.onSpectra(spectra);
    this.readings = readings;
    if (readings.length === 0) {
      this.background = background;
      annotation.write({ encodedTerms: [] });
      const place = `“${name}”${this.pickedPitch ? ` near ${this.pickedPitch} Hz` : ''}`;
      return warn(`No Morse was found in ${place}, only ${BACKGROUND_WORDS[background]}.`);
    }
    this.choose(readings.find((reading) => reading.channel === channel) ?? readings[0]);
    if (isDamaged) warn(`“${name}” is cut short or partly damaged, so some of its text may be missing or wrong.`);
  }

  choose(reading: ChannelReading): void {
    const { message, details, weights, signal } = (this.reading = reading);
    this.signal = signal;
    annotation.write(message, details, this.#recording && { recording: this.#recording, weights });
    const others = this.readings.length > 1 ? ' Another channel has a different message.' : '';
    announce(`Heard: ${preview(textOf(heard.value), 200)}${others}`);
  }

  pick(pitch: Hertz | undefined): void {
    this.pickedPitch = pitch;
    this.#microphone?.tune(pitch);
    if (this.file) attempt(this.readFile({ file: this.file }));
    this.host.requestUpdate();
  }

  /** Clears the text. A microphone that is on carries on with a clean slate. */
  clear(): void {
    this.#startAfresh();
    heard.clear(() => this.#startAfresh());
  }

  #startAfresh(): void {
    if (this.microphoneState === 'off') this.#begin(undefined);
    else this.startMicrophone();
  }

  /** Gives a way back to the recording that is shown, for when the next cannot be read and has left its text alone. */
  #remember(): () => void {
    const { file, readings, reading, signal } = this;
    const [recording, known, text] = [this.#recording, annotation.value, heard.value];
    return () => {
      this.file = undefined;
      if (heard.value !== text || !reading) return;
      Object.assign(this, { file, readings, reading, signal });
      this.#recording = recording;
      annotation.set(known);
    };
  }

  #begin(file: File | undefined): number {
    this.stopMicrophone();
    this.progress.cancel();
    this.file = file;
    this.signal = this.background = this.reading = this.#recording = undefined;
    this.readings = [];
    // Whatever comes next, the words no longer belong to the recording.
    annotation.set(annotation.value && { ...annotation.value, source: undefined });
    this.host.requestUpdate();
    return ++this.#turn;
  }

  #show({ message, details, background, signal, spectra }: Hearing): void {
    this.onSpectra(spectra);
    if (!message) return;
    this.signal = signal ?? (this.file && this.signal);
    this.background = background;
    annotation.write(message, details);
    this.host.requestUpdate();
  }
}
