import { attempt, notify } from '../state/notices.js';

/** Loads the code that opens files only once there is one. */
export function openFiles(files: readonly File[]): void {
  const opening = import('./open-file.js').then(({ openFile }) => openFile(files[0]));
  attempt(opening.then(() => files.length > 1 && notify('Sidetone opens one file at a time, so it took the first.')));
}
