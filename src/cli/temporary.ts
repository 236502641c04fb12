import { rmSync } from 'node:fs';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Sees that a temporary file or folder is gone when the process ends, even by a signal during the work. */
export async function withTemporary<T>(path: string, work: () => Promise<T>): Promise<T> {
  const remove = (): void => rmSync(path, { force: true, recursive: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    // Another handler means that the work goes on, and still needs the file.
    if (process.listenerCount(signal) > 1) return;
    remove();
    process.off(signal, onSignal);
    // The handler is gone now, so this ends the process as the shell expects.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.once('exit', remove);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
