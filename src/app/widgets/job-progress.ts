import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { button } from './controls.js';

interface Job {
  readonly label: string;
  readonly controller: AbortController;
  readonly onLeft: () => void;
  percent?: number;
}

/** One slow job at a time, with a progress bar and Cancel. */
export class JobProgress {
  #job: Job | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController({ hostDisconnected: () => this.#job?.onLeft() });
  }

  get isBusy(): boolean {
    return this.#job !== undefined;
  }

  /** Cancels any job before it. A cancelled job rejects with an `AbortError`. `onLeft` is for the host's leaving. */
  async run<T>(
    label: string,
    work: (signal: AbortSignal, onProgress: (share: number) => void) => Promise<T>,
    onLeft = (): void => this.cancel(),
  ): Promise<T> {
    this.cancel();
    const job: Job = (this.#job = { label, controller: new AbortController(), onLeft });
    this.host.requestUpdate();
    try {
      const result = await work(job.controller.signal, (share) => {
        if (Math.floor(100 * share) !== job.percent) this.host.requestUpdate();
        job.percent = Math.floor(100 * share);
      });
      job.controller.signal.throwIfAborted();
      return result;
    } finally {
      if (this.#job === job) this.#job = undefined;
      this.host.requestUpdate();
    }
  }

  cancel(): void {
    this.#job?.controller.abort();
    this.#job = undefined;
    this.host.requestUpdate();
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#job) return nothing;
    const { label, percent } = this.#job;
    return html`<div class="note">
      <p>${label}<progress aria-label=${label} max="100" value=${percent ?? nothing}></progress></p>
      ${button('Cancel', () => this.cancel(), { look: 'quiet' })}
    </div>`;
  }
}
