import { runningJobs } from '../state/jobs.js';
import { warn } from '../state/notices.js';

/** Makes the browser ask before the page is closed or reloaded while a job is running. */
export function guardRunningJobs(): void {
  const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
  // The listener is there only while it is needed, since it keeps a page out of Firefox's back/forward cache.
  const follow = (): void => {
    if (runningJobs.value.length > 0) addEventListener('beforeunload', ask);
    else removeEventListener('beforeunload', ask);
  };
  runningJobs.subscribe(follow);
  follow();
}

/** Calls `reload` unless a job is running. Then the user may insist, or else `onIdle` is called once the jobs have ended. */
export function reloadUnlessBusy(reload: () => void, onIdle: () => void): void {
  const job = runningJobs.value.at(0);
  if (!job) return reload();
  const waiting = new AbortController();
  runningJobs.subscribe(() => {
    if (runningJobs.value.length > 0) return;
    waiting.abort();
    onIdle();
  }, waiting.signal);
  const run = (): void => {
    waiting.abort();
    for (const each of runningJobs.value) each.cancel();
    reload();
  };
  warn(`A reload now would cancel “${job.label}”. You will be asked again when that is done.`, {
    label: 'Reload anyway',
    run,
  });
}
