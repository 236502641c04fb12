import type { ReactiveControllerHost } from 'lit';
import type { CaptureSession, CaptureState } from '../../../device/media/capture-session.js';
import { describeIncompleteness } from '../../state/messages/incompleteness.js';
import { announce, dismissProblem, notify, undoAction, warn, type Notice } from '../../state/notices.js';
import { ONE_AT_A_TIME, readIn, type WaitingFile } from '../../state/waiting-files.js';
import { JobProgress } from '../../widgets/job-progress.js';
import { KEPT_IN_RECENT, preview } from '../../wording/phrases.js';
import { textOf, type Annotation, type DecodedText } from './annotation.js';
import { FileTextWriter } from './file-text-writer.js';

/** What a screen shows of its source, apart from the text. */
export interface SourceView {
  readonly file?: File;
  /** The file is a video, and its other track (sound or pictures) may hold Morse too. */
  readonly offersOtherTrack?: boolean;
  /** Sentences about what was opened and not read, which show for as long as the file does. */
  readonly remarks?: readonly string[];
}

/** What a decoder is given while it reads a file. */
export interface FileJob {
  readonly signal: AbortSignal;
  /** Reports the share of the file that has been read, and the text up to there if that is known. */
  report(share: number, text?: DecodedText): void;
}

export interface FileResult<View> {
  readonly text: DecodedText;
  readonly view: Partial<View>;
  readonly isDamaged: boolean;
  /** A sentence that tells the user why there is no text, or why it may be wrong. */
  readonly problem?: string;
}

/** The file is better read by the other screen. */
export interface HandOver {
  readonly handOver: WaitingFile;
}

const OTHER_SCREEN = { listen: 'watch', watch: 'listen' } as const;

/**
 * What the Sound and Light screens share: one source at a time, progress, cancelling, and the rule that a reading never
 * overwrites text. The text in the box stays until a reading has something to put in its place. Then it moves to Recent,
 * and Undo brings it back together with the view of its source.
 */
export abstract class ReadingController<
  View extends SourceView,
  Session extends CaptureSession<unknown> = CaptureSession<unknown>,
> {
  readonly progress: JobProgress;
  /** The latest use of the microphone or the camera, which may have ended. */
  protected session: Session | undefined;
  #view: View;
  /** While a file has yet to give any text, this is the view that belongs to the text in the box. */
  #earlierView: View | undefined;
  /** Aborted when another source takes over, so that the one before it writes no more. */
  #source = new AbortController();

  constructor(
    protected readonly host: ReactiveControllerHost,
    private readonly screen: 'listen' | 'watch',
    private readonly annotation: Annotation,
    private readonly emptyView: View,
  ) {
    this.#view = emptyView;
    this.progress = new JobProgress(host);
    host.addController({ hostDisconnected: () => this.stopLive() });
  }

  get view(): View {
    return this.#view;
  }

  get captureState(): CaptureState {
    return this.session?.state ?? 'off';
  }

  get isLive(): boolean {
    return this.captureState !== 'off';
  }

  /** Turns the microphone or the camera off. */
  stopLive(): void {
    this.session?.close();
  }

  abstract readFile(waiting: WaitingFile): Promise<void>;
  /** Makes the microphone or the camera forget what it has decoded, and carry on. */
  protected abstract restartLive(): void;

  /** Moves the text to Recent. A microphone or a camera that is on carries on. */
  clear(): void {
    this.#stopWriting();
    const undo = this.#startMessage(this.view);
    if (!this.isLive) this.showView(this.emptyView);
    if (undo) notify(KEPT_IN_RECENT, undo);
  }

  readOtherTrack(): void {
    const { file } = this.view;
    if (file) readIn(OTHER_SCREEN[this.screen], { file, isHandedOn: true });
  }

  protected showView(view: View): void {
    this.#view = view;
    this.host.requestUpdate();
  }

  protected updateView(changes: Partial<View>): void {
    this.#view = { ...this.#view, ...changes };
    this.host.requestUpdate();
  }

  /** Shows a new state of the microphone or the camera, and tells a screen reader when it starts or pauses. */
  protected showCaptureState(state: CaptureState, description: string): void {
    if (state === 'on' || state === 'paused') announce(`${description}.`);
    this.host.requestUpdate();
  }

  /** Tells a screen reader how the text starts, and whether it is incomplete. */
  protected announceText(verb: 'Heard' | 'Seen', remark?: string): void {
    const { value, incomplete } = this.annotation.transcript;
    const parts = [`${verb}: ${preview(textOf(value), 200)}`, incomplete && describeIncompleteness(incomplete), remark];
    announce(parts.filter(Boolean).join(' '));
  }

  /** Prepares for the microphone or the camera, whose text follows what is there. The signal ends its right to write. */
  protected beginLive(view: View): AbortSignal {
    const signal = this.#stopSource();
    dismissProblem();
    this.showView(view);
    // The words can no longer be played from a recording.
    const { annotation } = this;
    annotation.set(annotation.value && { ...annotation.value, source: undefined });
    return signal;
  }

  /** Shows another text of the present file, such as that of another channel. */
  protected showOtherText(text: DecodedText, changes: Partial<View>): void {
    const { incomplete } = this.annotation.transcript;
    this.#stopSource();
    const undo = this.#startMessage(this.view);
    this.annotation.write(text, incomplete);
    this.updateView(changes);
    if (undo) notify(KEPT_IN_RECENT, undo);
  }

  /**
   * Reads a file with `decode`. `firstView` makes the view to begin with, and is given the present one if that is of the
   * same file. The result says whether the file's text now shows.
   */
  protected async read(
    waiting: WaitingFile,
    firstView: (sameFile: View | undefined) => View,
    decode: (job: FileJob) => Promise<FileResult<View> | HandOver>,
  ): Promise<boolean> {
    const { file } = waiting;
    const source = this.#stopSource();
    dismissProblem();
    const earlierView = (this.#earlierView = this.view);
    const { isOneOfMany } = waiting;
    const view: View = {
      ...firstView(earlierView.file === file ? earlierView : undefined),
      ...(isOneOfMany && { remarks: [`${ONE_AT_A_TIME} The other files were not read.`] }),
    };
    // A tap may be a stray one, so a second reading of a file shows nothing until it has ended with some text.
    const isRereading = earlierView.file === file && !this.annotation.transcript.isEmpty;
    const writer = new FileTextWriter(this.annotation, file.name, () => this.#startMessage(earlierView));
    this.showView(view);

    const name = preview(file.name);
    let hasLeft = false;
    const onLeft = (): void => {
      hasLeft = true;
      this.progress.cancel();
      notify(`“${name}” was not read to its end.`, { label: 'Read it again', run: () => readIn(this.screen, waiting) });
    };
    const work = (signal: AbortSignal, onShare: (share: number) => void): ReturnType<typeof decode> =>
      decode({
        signal,
        report(share, text) {
          onShare(share);
          if (text && !isBlank(text) && !isRereading) writer.writeSoFar(text, share);
        },
      });

    try {
      const result = await this.progress.run(`Reading ${name}`, work, onLeft);
      if ('handOver' in result) {
        readIn(OTHER_SCREEN[this.screen], { ...result.handOver, isOneOfMany });
        return false;
      }
      if (isRereading && isBlank(result.text)) {
        // The new choice stays as well, so that a keyboard can step across an empty part of the band.
        this.#earlierView = view;
        warn(`${result.problem} The earlier text stays.`);
        return false;
      }
      writer.finish(result.text, result.isDamaged, result.problem);
      this.showView({ ...this.view, ...result.view });
      return !isBlank(result.text);
    } catch (cause) {
      if (!source.aborted && !hasLeft) writer.fail(cause);
      return false;
    } finally {
      if (!source.aborted) this.#returnToEarlierView();
    }
  }

  /** Moves the text to Recent. If there was any, it returns the action that brings it back with its view. */
  #startMessage(view: View): Notice['action'] {
    this.#earlierView = undefined;
    const known = this.annotation.value;
    const bringBack = this.annotation.transcript.startMessage();
    const run = (): void => {
      this.#stopWriting();
      bringBack?.();
      this.annotation.set(known);
      if (!this.isLive) this.showView(view);
    };
    return bringBack && undoAction(run);
  }

  #stopWriting(): void {
    if (this.isLive) this.restartLive();
    else this.#stopSource();
  }

  /** Stops whatever is writing, and returns the signal for the next source. */
  #stopSource(): AbortSignal {
    this.#source.abort();
    this.stopLive();
    this.progress.cancel();
    this.#returnToEarlierView();
    return (this.#source = new AbortController()).signal;
  }

  #returnToEarlierView(): void {
    if (this.#earlierView) this.showView(this.#earlierView);
    this.#earlierView = undefined;
  }
}

function isBlank({ message }: DecodedText): boolean {
  return message.encodedTerms.length === 0;
}
