import { wrap, type Remote } from 'comlink';
import { workerFailure } from './worker-failure.js';

/** A worker that is far behind or stuck is ended after this long, and its final result is lost. */
const FINAL_RESULT_WAIT_MS = 5000;

/** A worker for work that goes on until the user stops it, and so must not hold up the queue of jobs. */
export class LiveWorker<Api> {
  readonly remote: Remote<Api>;

  constructor(
    private readonly worker: Worker,
    onError: (reason: unknown) => void,
  ) {
    this.remote = wrap<Api>(worker);
    worker.addEventListener('error', (event) => onError(workerFailure(event)));
  }

  /** Waits for the worker's final result, and then ends the worker. Resolves with undefined if it takes too long. */
  endAfter<Result>(finalResult: Promise<Result>): Promise<Result | undefined> {
    const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, FINAL_RESULT_WAIT_MS));
    return Promise.race([finalResult, timeout]).finally(() => this.worker.terminate());
  }
}
