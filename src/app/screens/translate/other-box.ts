import type { ReactiveControllerHost } from 'lit';
import type { Translation } from '../../state/messages/translation.js';

// Past this many characters, a keystroke has no time to bring the other box along.
export const LONGEST_IN_STEP = 1000;
// A few frames at 20,000 characters, and half a second at the limit.
const FOLLOW_MS_PER_CHARACTER = 0.0025;

interface Shown {
  readonly content: string;
  /** The one at the cursor, or being heard. */
  readonly symbol: number;
}

/** What the box that is not being written in shows. It follows the typing in a long message a moment later. */
export class OtherBox {
  #shown: Shown = { content: '', symbol: 0 };
  #source: Translation | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  follow(translation: Translation, symbol: number): Shown {
    const { kind, content } = translation.draft;
    const last = this.#source?.draft;
    const mayWait = last?.kind === kind && Math.min(last.content.length, content.length) > LONGEST_IN_STEP;
    if (!mayWait) {
      this.#source = translation;
      this.#shown = { content: kind === 'text' ? translation.morse : translation.text, symbol };
    } else if (translation !== this.#source || symbol !== this.#shown.symbol) {
      this.#timer ??= setTimeout(() => this.catchUp(), FOLLOW_MS_PER_CHARACTER * content.length);
    }
    return this.#shown;
  }

  catchUp(): void {
    clearTimeout(this.#timer);
    this.#source = this.#timer = undefined;
    this.host.requestUpdate();
  }
}
