import { createEndpoint, proxy, transfer, wrap, type Remote } from 'comlink';
import type { StartHelper } from './helper.js';
import type { JOBS } from './jobs.js';
import { STOPPED, workerFailure } from './worker-failure.js';

type Jobs = typeof JOBS;
type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Progress<Name extends keyof Jobs> =
  Parameters<Jobs[Name]> extends [unknown, (progress: infer P) => void, ...unknown[]] ? P : never;
type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;
type RemoteJobs = Record<keyof Jobs, (input: unknown, report: unknown, startHelper: unknown) => Promise<unknown>>;

export interface JobOptions<P> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: P) => void;
}

// Counted in ticks rather than by the clock, so that a page that was frozen in a pocket does not give up on waking.
const SILENT_TICKS = 30;
const TICK_MS = 1000;

let queue: Promise<unknown> = Promise.resolve();

/**
 * Does a job in a worker, and hands its result to this thread. Jobs run one at a time, in order. Each gets a new
 * worker, so cancelling is immediate, its memory is freed, and a worker's death costs only its own job.
 */
export function inBackground<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name>,
  { signal, onProgress }: JobOptions<Progress<Name>> = {},
): Promise<Result<Name>> {
  return new Promise((resolve, reject) => {
    const ended = new AbortController();
    const fail = (reason: unknown): void => {
      reject(reason instanceof Error ? reason : new Error(String(reason)));
      ended.abort();
    };
    if (signal?.aborted) return fail(signal.reason);
    signal?.addEventListener('abort', () => fail(signal.reason), { signal: ended.signal });
    queue = queue
      .then(() => !ended.signal.aborted && runInWorker(name, input, onProgress, ended.signal))
      .then((result) => resolve(result as Result<Name>), fail)
      .finally(() => ended.abort());
  });
}

function runInWorker<P>(
  name: keyof Jobs,
  input: unknown,
  onProgress: ((progress: P) => void) | undefined,
  ended: AbortSignal,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const startWorker = (): Remote<RemoteJobs> => {
      ended.throwIfAborted();
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.addEventListener('error', (event) => reject(workerFailure(event)));
      ended.addEventListener('abort', () => worker.terminate());
      return wrap<RemoteJobs>(worker);
    };
    const startHelper: StartHelper = async () => {
      const port = await startWorker()[createEndpoint]();
      return transfer(port, [port]);
    };
    let silentTicks = 0;
    const watchdog = setInterval(() => ++silentTicks > SILENT_TICKS && reject(new Error(STOPPED)), TICK_MS);
    ended.addEventListener('abort', () => {
      clearInterval(watchdog);
      resolve(undefined);
    });
    const report = (progress: P): void => {
      silentTicks = 0;
      if (!ended.aborted) onProgress?.(progress);
    };
    startWorker()[name](input, proxy(report), proxy(startHelper)).then(resolve, reject);
  });
}
