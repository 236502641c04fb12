// IndexedDB waits without limit for another tab that holds the database. The wait is counted in ticks rather than by
// the clock, so that a page that was frozen in the background does not give up as it wakes.
const TICK_MS = 250;
const PATIENCE_TICKS = { usual: 20, whileBlocked: 2 };

/** The number of waits that were given up and still have no answer. While there are any, others give up sooner. */
let overdue = 0;

/** Rejects with a `TimeoutError` if the database does not answer in time. `onFreed` is called when it answers again. */
export async function unlessBlocked<T>(waiting: Promise<T>, onFreed: () => void): Promise<T> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    let ticks = 0;
    timer = setInterval(() => {
      if (++ticks < (overdue > 0 ? PATIENCE_TICKS.whileBlocked : PATIENCE_TICKS.usual)) return;
      overdue++;
      const settle = (): void => void (--overdue === 0 && onFreed());
      waiting.then(settle, settle);
      reject(new DOMException('The database did not answer in time.', 'TimeoutError'));
    }, TICK_MS);
  });
  try {
    return await Promise.race([waiting, timeout]);
  } finally {
    clearInterval(timer);
  }
}
