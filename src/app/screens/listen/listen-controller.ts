import type { ReactiveControllerHost } from 'lit';
import { runListenJob } from '../../../device/listen/client.js';
import type { ListenResult } from '../../../device/listen/listen-result.js';
import { Microphone } from '../../../device/listen/microphone.js';
import type { CaptureState } from '../../../device/media/capture-session.js';
import { openRecording } from '../../../device/listen/open-recording.js';
import type { RecordingResult } from '../../../device/listen/read-recording.js';
import { isMissingCode } from '../../../device/missing-code.js';
import { hasPictures } from '../../../device/watch/open-video.js';
import type { Hertz } from '../../../morse/timing/ranges.js';
import { BACKGROUND_WORDS } from '../../../signal/listen/spectrum/background-words.js';
import type { ChannelResult } from '../../../signal/listen/stereo/stereo-listener.js';
import { mediaErrorCodeOf } from '../../../signal/media/media-file-error.js';
import { reasonOf } from '../../wording/phrases.js';
import { attempt, reportFailure } from '../../state/notices.js';
import { settings } from '../../state/messages/current-settings.js';
import type { WaitingFile } from '../../state/waiting-files.js';
import type { DecodedText } from './annotation.js';
import { annotation, heard } from './heard.js';
import { InputChoice } from './input-choice.js';
import { WordAnnouncer } from './word-announcer.js';
import {
  ReadingController,
  type FileJob,
  type FileResult,
  type HandOver,
  type SourceView,
} from './reading-controller.js';
import { lightHasMoreMorse, mayBeChance } from './sound-or-light.js';
import type { Waterfall } from './waterfall.js';

export const MICROPHONE_WORDS: Record<CaptureState, string> = {
  opening: 'Opening the microphone…',
  on: 'Microphone on',
  paused: 'Paused by a call or another app',
  off: 'Microphone off',
};

interface SoundView extends SourceView {
  /** The file's sound, in a form that can be read from any time on. */
  readonly recording?: Blob;
  /** The end of the file, for the waterfall. */
  readonly spectra?: ListenResult['spectra'];
  readonly signal?: ListenResult['signal'];
  /** What there has been to hear, for as long as there is no text. */
  readonly background?: ListenResult['background'];
  /** The different messages in the file's channels, and the one that is shown. */
  readonly readings: readonly ChannelResult[];
  readonly reading?: ChannelResult;
  /** The station that the user has picked, if any. */
  readonly pickedPitch?: Hertz;
}

const EMPTY_VIEW: SoundView = { readings: [] };

/** Listens to the microphone or to one recording at a time, and stops when its host leaves the page. */
export class ListenController extends ReadingController<SoundView, Microphone> {
  readonly input: InputChoice;

  constructor(
    host: ReactiveControllerHost,
    private readonly waterfall: () => Waterfall | null,
  ) {
    super(host, 'listen', annotation, EMPTY_VIEW);
    this.input = new InputChoice(host, () => this.isLive && this.startMicrophone());
  }

  startMicrophone(): void {
    const { pickedPitch } = this.view;
    const source = this.beginLive({ ...EMPTY_VIEW, pickedPitch });
    let words: WordAnnouncer;
    const onRestart = (): void => {
      heard.beginSource();
      words = new WordAnnouncer();
    };
    onRestart();
    this.session = new Microphone(
      this.input.id,
      { alphabet: settings.value.alphabet, pitch: pickedPitch },
      {
        onRestart,
        onError: reportFailure,
        onStateChange: (state) => {
          if (state === 'on') void this.input.refresh();
          this.showCaptureState(state, MICROPHONE_WORDS[state]);
        },
        onResult: ({ message, details, tentative, signal, background, spectra }) => {
          if (source.aborted) return;
          this.waterfall()?.add(spectra);
          if (!message) return;
          this.updateView({ signal, background });
          annotation.write({ message, details });
          words.speak(message, tentative);
        },
      },
    );
  }

  protected restartLive(): void {
    this.startMicrophone();
  }

  /** Without a pitch, it follows the strongest station. */
  async readFile(waiting: WaitingFile, pickedPitch?: Hertz): Promise<void> {
    const { file } = waiting;
    const firstView = (sameFile = EMPTY_VIEW): SoundView => ({ ...sameFile, file, pickedPitch });
    if (await this.read(waiting, firstView, (job) => this.#decode(waiting, job))) this.#announceText();
  }

  choose(reading: ChannelResult): void {
    if (reading === this.view.reading) return;
    this.showOtherText(textIn(reading, this.view.recording), { reading, signal: reading.signal });
    this.#announceText();
  }

  pick(pitch: Hertz | undefined): void {
    const { file } = this.view;
    if (file) return attempt(this.readFile({ file }, pitch));
    this.session?.tune(pitch);
    this.updateView({ pickedPitch: pitch });
  }

  protected override showView(view: SoundView): void {
    super.showView(view);
    this.waterfall()?.show(view.spectra ?? []);
  }

  /** A video goes to the Light screen if its sound cannot be read, or holds less Morse than its pictures. */
  async #decode({ file, isHandedOn }: WaitingFile, job: FileJob): Promise<FileResult<SoundView> | HandOver> {
    const { signal } = job;
    const { recording: opened, pickedPitch, offersOtherTrack } = this.view;
    const mayHandOver = !opened && !isHandedOn && !pickedPitch && (await hasPictures(file, signal));
    const onProgress = ({
      message,
      spectra,
      share,
      background,
      signal: station,
    }: ListenResult & { share: number }): void => {
      this.waterfall()?.add(spectra);
      if (message) this.updateView({ background, signal: station ?? this.view.signal });
      job.report(share, message && !(mayHandOver && mayBeChance(message)) ? { message } : undefined);
    };
    try {
      const recording = opened ?? (await openRecording(file, signal));
      const options = { recording, alphabet: settings.value.alphabet, pitch: pickedPitch };
      const result = await runListenJob('readRecording', options, { signal, onProgress });
      if (mayHandOver && (await lightHasMoreMorse(file, result, signal, (share) => job.report(share)))) {
        const isAlsoHeard = result.readings.length > 0;
        return { handOver: { file, isHandedOn: true, isAlsoHeard } };
      }
      return this.#resultOf(file, result, { recording, offersOtherTrack: mayHandOver || offersOtherTrack });
    } catch (cause) {
      const code = mediaErrorCodeOf(cause);
      if (signal.aborted || !mayHandOver || code === 'too-long' || isMissingCode(cause)) throw cause;
      const hasNoSound = code === 'no-sound-track' || code === 'not-a-recording';
      const soundFailure = hasNoSound ? undefined : reasonOf(cause);
      return { handOver: { file, isHandedOn: true, soundFailure } };
    }
  }

  #resultOf({ name }: File, result: RecordingResult, known: Partial<SoundView>): FileResult<SoundView> {
    const { readings, background, spectra, isDamaged, unreadTracks } = result;
    const { pickedPitch, reading: before } = this.view;
    const reading = readings.find(({ channel }) => channel === before?.channel) ?? readings.at(0);
    const tracks = unreadTracks > 0 ? [`This file has ${unreadTracks + 1} sound tracks, and only one was read.`] : [];
    const remarks = [...new Set([...(this.view.remarks ?? []), ...tracks])];
    const view = { ...known, readings, reading, spectra, background, remarks, signal: reading?.signal };
    if (reading) return { text: textIn(reading, known.recording), view, isDamaged };
    const place = `“${name}”${pickedPitch ? ` near ${pickedPitch} Hz` : ''}`;
    const problem = `No Morse was found in ${place}, only ${BACKGROUND_WORDS[background]}.`;
    return { text: { message: { encodedTerms: [] } }, view, isDamaged, problem };
  }

  #announceText(): void {
    this.announceText('Heard', this.view.readings.length > 1 ? 'Another channel has a different message.' : undefined);
  }
}

function textIn({ message, details, weights }: ChannelResult, recording: Blob | undefined): DecodedText {
  return { message, details, source: recording && { recording, weights } };
}
