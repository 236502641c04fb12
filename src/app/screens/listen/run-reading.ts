import { notify } from '../../state/notices.js';
import { readIn, type WaitingFile } from '../../state/waiting-files.js';
import type { JobProgress } from '../../widgets/job-progress.js';
import { preview } from '../../wording/phrases.js';

/** Reads a file under a progress bar. Leaving the screen stops that, and the text so far must not pass for all of it. */
export function runReading<T>(
  progress: JobProgress,
  reader: 'listen' | 'watch',
  waiting: WaitingFile,
  work: (signal: AbortSignal, onShare: (share: number) => void) => Promise<T>,
): Promise<T> {
  const name = preview(waiting.file.name);
  return progress.run(`Reading ${name}`, work, () => {
    progress.cancel();
    notify(`“${name}” was not read to its end.`, { label: 'Read it again', run: () => readIn(reader, waiting) });
  });
}
