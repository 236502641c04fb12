import type { ReactiveControllerHost } from 'lit';
import { inBackground } from '../../../../device/background/in-background.js';
import { Camera, type CameraState } from '../../../../device/watch/camera.js';
import { openFilm, type OpenFilm } from '../../../../device/watch/open-film.js';
import { playFilm } from '../../../../device/watch/play-film.js';
import type { FilmResult } from '../../../../device/watch/read-film.js';
import type { Seeing } from '../../../../device/watch/seeing.js';
import type { Place } from '../../../../signal/watch/watcher.js';
import { announce, attempt, dismissProblem, notify, reportFailure, warn } from '../../../state/notices.js';
import { settings } from '../../../state/messages/current-settings.js';
import { readIn, type WaitingFile } from '../../../state/waiting-files.js';
import { JobProgress } from '../../../widgets/job-progress.js';
import { preview, reasonOf } from '../../../wording/phrases.js';
import { textOf } from '../annotation.js';
import { NewWords } from '../new-words.js';
import { runReading } from '../run-reading.js';
import { annotation, seen } from './seen.js';
import { BACKDROP_WORDS, CAMERA_WORDS, isTooFast, tooFastWords } from './watch-words.js';

/** Watches through the camera or reads one film at a time, and stops when its host leaves the page. */
export class WatchController {
  readonly progress: JobProgress;
  seeing: Seeing | undefined;
  /** A frame of the film. A camera's frames go straight to the video element. */
  pixels: ImageData | undefined;
  /** The spot that the user has chosen, if any. */
  aim: Place | undefined;
  file: File | undefined;
  #camera: Camera | undefined;
  #words = new NewWords();
  // A source that has been overtaken must not write its text over the next one's.
  #turn = 0;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly video: HTMLVideoElement,
  ) {
    this.progress = new JobProgress(host);
    host.addController({ hostDisconnected: () => this.stopCamera() });
  }

  get cameraState(): CameraState {
    return this.#camera?.state ?? 'off';
  }

  startCamera(): void {
    const turn = this.#begin(undefined);
    dismissProblem();
    this.#beginText();
    this.#camera = new Camera(
      this.video,
      { alphabet: settings.value.alphabet },
      {
        failed: reportFailure,
        changed: (state) => {
          if (state === 'on' || state === 'paused') announce(`${CAMERA_WORDS[state]}.`);
          this.host.requestUpdate();
        },
        seeing: (seeing) => {
          if (turn !== this.#turn) return;
          if (seeing.signal && !this.seeing?.signal && this.cameraState === 'on') announce('Morse found.');
          if (isTooFast(seeing) && !(this.seeing && isTooFast(this.seeing))) warn(tooFastWords(seeing));
          this.#show(seeing);
          annotation.write(seeing.message, seeing.details);
          this.#words.speak(seeing.message, seeing.tentative);
        },
      },
    );
  }

  stopCamera(): void {
    this.#camera?.close();
  }

  /** With an aim, it is the same file again. */
  async readFile(waiting: WaitingFile, aim?: Place): Promise<void> {
    const { file } = waiting;
    const before = { file: this.file, pixels: this.pixels, seeing: this.seeing, aim: this.aim };
    let mustClear = file !== this.file;
    const turn = this.#begin(file);
    this.aim = aim;
    if (!mustClear) this.pixels = before.pixels;
    dismissProblem();
    // The text that is there stays until there is another, so a file that cannot be read takes nothing away.
    const write = ({ message, details }: Seeing): void => {
      if (mustClear && message.encodedTerms.length === 0) return;
      if (mustClear) seen.clear(() => this.#begin(undefined));
      mustClear = false;
      annotation.write(message, details);
    };
    const read = await runReading(this.progress, 'watch', waiting, async (signal, onShare) => {
      const film = await openFilm(file, signal);
      if (film === 'no-pictures') return undefined;
      const result = await this.#readFilm(file, film, signal, (progress) => {
        onShare(progress.share);
        this.#show(progress);
        write(progress);
      });
      return { ...film, result };
    }).catch((cause: unknown) => {
      if (cause instanceof DOMException && cause.name === 'AbortError') throw cause;
      if (turn === this.#turn && mustClear) Object.assign(this, before);
      this.host.requestUpdate();
      throw new Error(`“${file.name}” could not be read: ${reasonOf(cause)}.`, { cause });
    });
    if (!read) return readIn('listen', { file, isHandedOn: true });
    const { result, hasSound } = read;
    this.#show(result);
    if (mustClear) seen.clear(() => this.#begin(undefined));
    annotation.write(result.message, result.details);
    this.#conclude(waiting, result, hasSound);
  }

  aimAt(aim: Place | undefined): void {
    this.aim = aim;
    this.#camera?.aim(aim);
    if (this.file) attempt(this.readFile({ file: this.file }, aim));
    this.host.requestUpdate();
  }

  /** Clears the text. A camera that is on carries on with a clean slate. */
  clear(): void {
    this.#startAfresh();
    seen.clear(() => this.#startAfresh());
  }

  #startAfresh(): void {
    if (this.cameraState === 'off') this.#begin(undefined);
    this.#camera?.startAfresh();
    this.#beginText();
  }

  #beginText(): void {
    this.#words = new NewWords();
    seen.beginSource();
  }

  #readFilm(
    film: File,
    { form, coding }: OpenFilm,
    signal: AbortSignal,
    onProgress: (progress: Seeing & { share: number }) => void,
  ): Promise<FilmResult> {
    const order = { film, alphabet: settings.value.alphabet, aim: this.aim };
    if (form !== 'played') return inBackground('readFilm', { ...order, isGif: form === 'gif' }, { signal, onProgress });
    this.pixels = undefined;
    return playFilm({ ...order, coding, video: this.video }, signal, onProgress);
  }

  #conclude({ file, isHandedOn, isAlsoHeard }: WaitingFile, result: FilmResult, hasSound: boolean): void {
    const name = `“${file.name}”`;
    if (result.message.encodedTerms.length > 0) announce(`Seen: ${preview(textOf(result.message), 200)}`);
    if (isTooFast(result)) return warn(tooFastWords(result));
    if (result.isDamaged) return warn(`${name} is cut short or partly damaged, so its text may be missing or wrong.`);
    const listen = { label: 'Read its sound', run: () => readIn('listen', { file, isHandedOn: true }) };
    if (result.message.encodedTerms.length > 0)
      return isAlsoHeard ? notify('This was read from its light.', listen) : undefined;
    const place = this.aim
      ? `at that spot of ${name}`
      : `in ${isHandedOn && hasSound ? 'the sound or the light of ' : ''}${name}`;
    const advice = result.background === 'no-rhythm' && !this.aim ? ' Tap the light for a best guess.' : '';
    warn(
      `No Morse was found ${place}: ${BACKDROP_WORDS[result.background]}.${advice}`,
      hasSound && !isHandedOn ? listen : undefined,
    );
  }

  #begin(file: File | undefined): number {
    this.stopCamera();
    this.progress.cancel();
    this.file = file;
    this.seeing = this.pixels = this.aim = undefined;
    this.host.requestUpdate();
    return ++this.#turn;
  }

  #show(seeing: Seeing & { pixels?: ImageData }): void {
    this.seeing = seeing;
    this.pixels = seeing.pixels;
    this.host.requestUpdate();
  }
}
