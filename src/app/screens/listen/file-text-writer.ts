import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { describeIncompleteness, type Incompleteness } from '../../state/messages/incompleteness.js';
import { announce, isCancellation, notify, reportFailure, warn, type Notice } from '../../state/notices.js';
import { KEPT_IN_RECENT, reasonOf } from '../../wording/phrases.js';
import type { Annotation, DecodedText } from './annotation.js';

/** Writes one reading of a file to a new message, marks it if it is incomplete, and tells the user how it ended. */
export class FileTextWriter {
  #hasStarted = false;
  /** Brings back the text that this reading has moved to Recent. Every notice about the reading offers it. */
  #undo: Notice['action'];

  constructor(
    private readonly annotation: Annotation,
    private readonly fileName: string,
    private readonly startMessage: () => Notice['action'],
  ) {}

  /** The text is marked as incomplete from the start, because a reload gives no chance to mark it later. */
  writeSoFar(text: DecodedText, share: number): void {
    const percentRead = Math.min(99, Math.ceil(100 * share));
    this.#write(text, { cause: 'stopped', fileName: this.fileName, percentRead });
  }

  finish(text: DecodedText, isDamaged: boolean, problem: string | undefined): void {
    const damage: Incompleteness | undefined = isDamaged ? { cause: 'damaged', fileName: this.fileName } : undefined;
    this.#write(text, damage);
    // A text carries its own note. Without any text, only a notice can tell of the damage.
    const untold = damage && this.annotation.transcript.isEmpty && describeIncompleteness(damage);
    const problems = [problem, untold].filter(Boolean);
    if (problems.length > 0) warn(this.#withUndoHint(problems.join(' ')), this.#undo);
  }

  fail(cause: unknown): void {
    if (isCancellation(cause)) {
      // A text that has begun carries its own note, and the notice with Undo stays.
      const { incomplete } = this.annotation.transcript;
      return this.#hasStarted && incomplete
        ? announce(describeIncompleteness(incomplete))
        : notify('The reading was cancelled.');
    }
    const sentence = `“${this.fileName}” could not be read: ${reasonOf(cause)}.`;
    if (this.#undo) warn(this.#withUndoHint(sentence), this.#undo);
    else reportFailure(new Error(sentence, { cause }));
  }

  #write(text: DecodedText, incomplete: Incompleteness | undefined): void {
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      const isNews = !this.#isShown(text, incomplete);
      const undo = this.startMessage();
      if (isNews && undo) notify(KEPT_IN_RECENT, (this.#undo = undo));
    }
    this.annotation.write(text, incomplete);
  }

  #isShown({ message }: DecodedText, incomplete: Incompleteness | undefined): boolean {
    const { transcript } = this.annotation;
    return (
      transcript.incomplete?.cause === incomplete?.cause &&
      createMorseCodeText(transcript.value) === createMorseCodeText(message)
    );
  }

  #withUndoHint(sentence: string): string {
    return this.#undo ? `${sentence} ${KEPT_IN_RECENT}` : sentence;
  }
}
