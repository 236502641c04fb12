import { practiceSettings } from '../../../state/practice/practice-settings.js';

/**
 * Tells a USB adapter's Control keys from the start of a shortcut. A press waits in silence until Control has shown
 * itself to be a Morse key: by being released alone, or squeezed with the other one. A shortcut makes it wait again.
 */
export class ControlKeys {
  #waiting: KeyboardEvent | undefined;

  /** The presses to act on now: none, this one, or the waiting one and this one. */
  press(event: KeyboardEvent): KeyboardEvent[] {
    if (practiceSettings.value.keysByControl) return [event];
    const first = this.#waiting;
    if (first && first.code !== event.code) return [this.#trust(first), event];
    this.#waiting = event;
    return [];
  }

  /** The waiting press, if this is its release. */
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
