import { createEndpoint, proxy, transfer, wrap, type Remote } from 'comlink';
import { STOPPED, workerFailure } from './worker-failure.js';

/** Starts a second worker from the same script. It ends with the job that asked for it. */
export type StartHelper = () => Promise<MessagePort>;

/** A function that a worker exposes. It must report progress every few seconds, or its worker is taken for dead. */
type Job = (input: never, report: (progress: unknown) => void, startHelper: StartHelper) => Promise<unknown>;
type ProgressOf<J extends Job> = Parameters<J> extends [unknown, (progress: infer P) => void, ...unknown[]] ? P : never;
type RemoteJobs = Record<string, (input: unknown, report: unknown, startHelper: unknown) => Promise<unknown>>;

export type JobRunner<Jobs extends Record<string, Job>> = <Name extends keyof Jobs & string>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  options?: JobOptions<ProgressOf<Jobs[Name]>>,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

export interface JobOptions<P> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: P) => void;
}

// Counted in ticks rather than by the clock, so that a page that was frozen in a pocket does not give up on waking.
const SILENT_TICKS = 30;
const TICK_MS = 1000;

// All runners share this queue, so that only one job holds memory at a time.
let queue: Promise<unknown> = Promise.resolve();

/**
 * Returns a function that does a job in a worker and hands back its result. Jobs run one at a time, in order. Each gets
 * a new worker, so cancelling is immediate, its memory is freed, and a worker's death costs only its own job.
 */
export function createJobRunner<Jobs extends Record<string, Job>>(createWorker: () => Worker): JobRunner<Jobs> {
  return (name, input, { signal, onProgress } = {}) =>
    enqueue((ended) => runInWorker(createWorker, name, input, onProgress, ended), signal);
}

/** `run` is given a signal that is aborted when the job has finished, failed or been cancelled. */
function enqueue<Result>(run: (ended: AbortSignal) => Promise<unknown>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const ended = new AbortController();
    const fail = (reason: unknown): void => {
      reject(reason instanceof Error ? reason : new Error(String(reason)));
      ended.abort();
    };
    if (signal?.aborted) return fail(signal.reason);
    signal?.addEventListener('abort', () => fail(signal.reason), { signal: ended.signal });
    queue = queue
      .then(() => !ended.signal.aborted && run(ended.signal))
      .then((result) => resolve(result as Result), fail)
      .finally(() => ended.abort());
  });
}

function runInWorker<P>(
  createWorker: () => Worker,
  name: string,
  input: unknown,
  onProgress: ((progress: P) => void) | undefined,
  ended: AbortSignal,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const startWorker = (): Remote<RemoteJobs> => {
      ended.throwIfAborted();
      const worker = createWorker();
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
