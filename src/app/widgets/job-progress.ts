import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { Job, type JobWork } from '../state/jobs.js';
import { button } from './controls.js';

/** Runs one slow job at a time for an element, and shows it with a progress bar and Cancel. */
export class JobProgress {
  #running: { readonly job: Job; readonly onLeft: () => void } | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController({ hostDisconnected: () => this.#running?.onLeft() });
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  /** Cancels any job before it. A cancelled job rejects with an `AbortError`. `onLeft` is for the host's leaving. */
  async run<T>(label: string, work: JobWork<T>, onLeft: () => void): Promise<T> {
    this.cancel();
    const job = new Job(label, () => this.host.requestUpdate());
    this.#running = { job, onLeft };
    try {
      return await job.run(work);
    } finally {
      if (this.#running?.job === job) this.#running = undefined;
      this.host.requestUpdate();
    }
  }

  cancel(): void {
    this.#running?.job.cancel();
    this.#running = undefined;
    this.host.requestUpdate();
  }

  render(): TemplateResult | typeof nothing {
    return this.#running ? renderJob(this.#running.job, () => this.cancel()) : nothing;
  }
}

export function renderJob({ label, percent }: Job, cancel: () => void): TemplateResult {
  return html`<div class="note">
    <p>${label}<progress aria-label=${label} max="100" value=${percent ?? nothing}></progress></p>
    ${button('Cancel', cancel, { look: 'quiet' })}
  </div>`;
}
