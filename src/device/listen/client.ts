import { createJobRunner } from '../background/job-runner.js';
import type { ListenJobs } from './worker.js';

export function createListenWorker(): Worker {
  return new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
}

export const runListenJob = createJobRunner<ListenJobs>(createListenWorker);
