import { createJobRunner } from '../background/job-runner.js';
import type { WatchJobs } from './worker.js';

export function createWatchWorker(): Worker {
  return new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
}

export const runWatchJob = createJobRunner<WatchJobs>(createWatchWorker);
