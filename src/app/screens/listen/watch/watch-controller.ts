import type { ReactiveControllerHost } from 'lit';
import { runWatchJob } from '../../../../device/watch/client.js';
import { Camera } from '../../../../device/watch/camera.js';
import { openVideo, type OpenedVideo } from '../../../../device/watch/open-video.js';
import { playVideo } from '../../../../device/watch/play-video.js';
import type { VideoResult } from '../../../../device/watch/read-video.js';
import type { WatchResult } from '../../../../device/watch/watch-result.js';
import type { Place } from '../../../../signal/watch/watcher.js';
import { announce, attempt, reportFailure, warn } from '../../../state/notices.js';
import { settings } from '../../../state/messages/current-settings.js';
import type { WaitingFile } from '../../../state/waiting-files.js';
import { reasonOf } from '../../../wording/phrases.js';
import { WordAnnouncer } from '../word-announcer.js';
import {
  ReadingController,
  type FileJob,
  type FileResult,
  type HandOver,
  type SourceView,
} from '../reading-controller.js';
import { annotation, seen } from './seen.js';
import { BACKDROP_WORDS, CAMERA_WORDS, isTooFast, tooFastWords } from './watch-words.js';

interface LightView extends SourceView {
  readonly result?: WatchResult;
  /** A frame of the file. A camera's frames go straight to the video element. */
  readonly pixels?: ImageData;
  /** The spot that the user has chosen, if any. */
  readonly aim?: Place;
}

/** Watches through the camera or reads one video at a time, and stops when its host leaves the page. */
export class WatchController extends ReadingController<LightView, Camera> {
  #words = new WordAnnouncer();

  constructor(
    host: ReactiveControllerHost,
    private readonly video: HTMLVideoElement,
  ) {
    super(host, 'watch', annotation, {});
  }

  startCamera(): void {
    const source = this.beginLive({});
    this.#beginText();
    this.session = new Camera(
      this.video,
      { alphabet: settings.value.alphabet },
      {
        onError: reportFailure,
        onStateChange: (state) => this.showCaptureState(state, CAMERA_WORDS[state]),
        onResult: (result) => {
          if (source.aborted) return;
          const before = this.view.result;
          if (result.signal && !before?.signal && this.captureState === 'on') announce('Morse found.');
          if (isTooFast(result) && !(before && isTooFast(before))) warn(tooFastWords(result));
          this.updateView({ result });
          annotation.write(result);
          this.#words.speak(result.message, result.tentative);
        },
      },
    );
  }

  protected restartLive(): void {
    this.session?.startAfresh();
    this.#beginText();
  }

  /** Without an aim, it finds the light by itself. */
  async readFile(waiting: WaitingFile, aim?: Place): Promise<void> {
    const firstView = (sameFile?: LightView): LightView => ({ ...sameFile, file: waiting.file });
    const hasText = await this.read(waiting, firstView, (job) => this.#decode(waiting, aim, job));
    if (hasText) this.announceText('Seen');
  }

  aimAt(aim: Place | undefined): void {
    const { file } = this.view;
    if (file) return attempt(this.readFile({ file }, aim));
    this.session?.aim(aim);
    this.updateView({ aim });
  }

  #beginText(): void {
    this.#words = new WordAnnouncer();
    seen.beginSource();
  }

  async #decode(waiting: WaitingFile, aim: Place | undefined, job: FileJob): Promise<FileResult<LightView> | HandOver> {
    const { file, isHandedOn, isAlsoHeard, soundFailure } = waiting;
    this.updateView({ aim, result: undefined });
    try {
      const opened = await openVideo(file, job.signal);
      if (opened === 'no-pictures') return { handOver: { file, isHandedOn: true } };
      const result = await this.#readVideo(file, opened, job);
      const hasText = result.message.encodedTerms.length > 0;
      const offersOtherTrack =
        isAlsoHeard || (!hasText && opened.hasSound && !isHandedOn) || this.view.offersOtherTrack;
      const view = { result, pixels: result.pixels, offersOtherTrack };
      return { text: result, view, isDamaged: result.isDamaged, problem: problemWith(waiting, opened, result, aim) };
    } catch (cause) {
      if (job.signal.aborted || !soundFailure) throw cause;
      throw new Error(`${reasonOf(cause)}. Its sound could not be read either: ${soundFailure}`, { cause });
    }
  }

  #readVideo(file: File, { method, format }: OpenedVideo, job: FileJob): Promise<VideoResult> {
    const { signal } = job;
    const onProgress = (progress: WatchResult & { share: number; pixels?: ImageData }): void => {
      this.updateView({ result: progress, pixels: progress.pixels });
      job.report(progress.share, progress);
    };
    const options = { file, alphabet: settings.value.alphabet, aim: this.view.aim };
    if (method !== 'played')
      return runWatchJob('readVideo', { ...options, isGif: method === 'gif' }, { signal, onProgress });
    this.updateView({ pixels: undefined });
    return playVideo({ ...options, format, video: this.video }, signal, onProgress);
  }
}

function problemWith(
  { file, isHandedOn, soundFailure }: WaitingFile,
  { hasSound }: OpenedVideo,
  result: VideoResult,
  aim: Place | undefined,
): string | undefined {
  if (isTooFast(result)) return tooFastWords(result);
  const name = `“${file.name}”`;
  const unheard = soundFailure && `Its sound could not be read: ${soundFailure}.`;
  if (result.message.encodedTerms.length > 0) return unheard && `${name} was read from its light. ${unheard}`;
  const tracks = soundFailure ? 'the light of ' : isHandedOn && hasSound ? 'the sound or the light of ' : '';
  const place = aim ? `at that spot of ${name}` : `in ${tracks}${name}`;
  const advice = result.background === 'no-rhythm' && !aim && 'Tap the light for a best guess.';
  return [`No Morse was found ${place}: ${BACKDROP_WORDS[result.background]}.`, advice, unheard]
    .filter(Boolean)
    .join(' ');
}
