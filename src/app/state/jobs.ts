import { Store } from './store.js';

/** A slow piece of work that a reload would cut short. */
export class Job {
  /** Undefined until the work first reports its progress. */
  percent: number | undefined;
  readonly #controller = new AbortController();

  /** `label` says what is being done, such as "Making the MP3". */
  constructor(
    readonly label: string,
    private readonly onProgress: () => void,
  ) {}

  /** Rejects with an `AbortError` if the job is cancelled. */
  async run<T>(work: JobWork<T>): Promise<T> {
    const { signal } = this.#controller;
    runningJobs.set([...runningJobs.value, this]);
    try {
      const result = await work(signal, (share) => this.#report(share));
      signal.throwIfAborted();
      return result;
    } finally {
      this.#end();
    }
  }

  cancel(): void {
    this.#controller.abort();
    this.#end();
  }

  #report(share: number): void {
    const percent = Math.floor(100 * share);
    if (percent === this.percent) return;
    this.percent = percent;
    this.onProgress();
  }

  #end(): void {
    runningJobs.set(runningJobs.value.filter((job) => job !== this));
  }
}

export type JobWork<T> = (signal: AbortSignal, onProgress: (share: number) => void) => Promise<T>;

export const runningJobs = new Store<readonly Job[]>([]);
