import { practiceSettings } from '../../../state/practice/practice-settings.js';

/**
 * Distinguishes the Control keys that a USB key adapter sends from the start of a keyboard shortcut. A press stays
 * silent until Control has been released by itself, or pressed together with the other Control key. From then on
 * Control keys at once, until it is next used in a shortcut.
 */
export class ControlKeys {
  #waiting: KeyboardEvent | undefined;

  /** Returns the presses to act on now: none, this one, or the waiting one followed by this one. */
  press(event: KeyboardEvent): KeyboardEvent[] {
    if (practiceSettings.value.keysByControl) return [event];
    const first = this.#waiting;
    if (first && first.code !== event.code) return [this.#trust(first), event];
    this.#waiting = event;
    return [];
  }

  /** Returns the waiting press, if this event is its release. */
  release({ code }: KeyboardEvent): KeyboardEvent | undefined {
    return this.#waiting?.code === code ? this.#trust(this.#waiting) : undefined;
  }

  forgetPress(): void {
    this.#waiting = undefined;
  }

  distrust(): void {
    practiceSettings.change({ keysByControl: false });
  }

  #trust(press: KeyboardEvent): KeyboardEvent {
    this.forgetPress();
    practiceSettings.change({ keysByControl: true });
    return press;
  }
}
