import { attempt } from '../state/notices.js';

// The code that opens things is loaded only once there is something to open.

export function openFiles(files: readonly File[]): void {
  attempt(import('./open-file.js').then(({ openFile }) => openFile(files[0], files.length > 1)));
}

/** Text that was pasted or dropped on the page, outside any box. */
export function openText(text: string): void {
  attempt(import('./open-text.js').then((opening) => opening.openText(text)));
}
