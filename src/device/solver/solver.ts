import { wrap, type Remote } from 'comlink';
import type { Reading, solve, SolveOptions } from '../../solving/solve.js';
import { workerFailure } from '../background/worker-failure.js';

interface Solver {
  readonly worker: Worker;
  readonly solve: Remote<typeof solve>;
  readonly failure: Promise<never>;
}

const IDLE_MS = 60_000;

let solver: Solver | undefined;
let idle: ReturnType<typeof setTimeout> | undefined;
let waiting = 0;

/** Unlike other jobs, riddles share a worker, since its dictionaries take longer to unpack than a riddle to solve. */
export async function solveInBackground(riddle: string, options: SolveOptions): Promise<Reading[]> {
  clearTimeout(idle);
  solver ??= start();
  waiting++;
  try {
    return await Promise.race([solver.solve(riddle, options), solver.failure]);
  } finally {
    if (--waiting === 0) idle = setTimeout(end, IDLE_MS);
  }
}

function start(): Solver {
  const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) =>
    worker.addEventListener('error', (event) => {
      reject(workerFailure(event));
      end();
    }),
  );
  return { worker, solve: wrap<typeof solve>(worker), failure };
}

function end(): void {
  solver?.worker.terminate();
  solver = undefined;
}
