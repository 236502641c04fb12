import { createJobRunner } from '../background/job-runner.js';
import type { ExportJobs } from './worker.js';

export const runExportJob = createJobRunner<ExportJobs>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
