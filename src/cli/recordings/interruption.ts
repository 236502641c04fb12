// A wrapper such as npx passes on the signal that the terminal has already sent, so one key press can arrive twice.
const SAME_PRESS_MS = 300;

/** Turns Ctrl+C into a request to stop the present stage of some work, so that its result so far can be given. */
export class Interruption {
  #stage = new AbortController();
  #pressedAt: number | undefined;

  get hasHappened(): boolean {
    return this.#pressedAt !== undefined;
  }

  /** Aborted by the next Ctrl+C. */
  get signal(): AbortSignal {
    return this.#stage.signal;
  }

  /** Lets the work go on to another stage, which takes another Ctrl+C to stop. */
  carryOn(): void {
    this.#stage = new AbortController();
  }

  /** For the rest of the process's life. */
  listen(): void {
    const onPress = (): void => {
      if (performance.now() - (this.#pressedAt ?? -Infinity) < SAME_PRESS_MS) return;
      // Work that does not stop when it is asked to must not hold the terminal.
      if (this.signal.aborted) {
        process.off('SIGINT', onPress);
        process.kill(process.pid, 'SIGINT');
      }
      this.#pressedAt = performance.now();
      this.#stage.abort();
    };
    process.on('SIGINT', onPress);
  }
}
