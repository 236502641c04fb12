// Files that were opened somewhere in the app, until the screen that reads them takes them.
import { showView } from './navigation/view.js';
import { Store } from './store.js';

export const ONE_AT_A_TIME = 'Sidetone opens one file at a time.';

export interface WaitingFile {
  readonly file: File;
  /** Other files came with it, and were passed over. */
  readonly isOneOfMany?: boolean;
  /** A video comes from the other screen, which has found no Morse in it. */
  readonly isHandedOn?: boolean;
  /** A video's sound has held a few letters, though its light holds more. */
  readonly isAlsoHeard?: boolean;
  /** Why a video's sound could not be read. */
  readonly soundFailure?: string;
}

const waiting = new Store<(WaitingFile & { readonly reader: 'listen' | 'watch' }) | undefined>(undefined);

export function readIn(reader: 'listen' | 'watch', file: WaitingFile): void {
  showView(reader);
  waiting.set({ ...file, reader });
}

export function takeFiles(reader: 'listen' | 'watch', signal: AbortSignal, read: (file: WaitingFile) => void): void {
  const take = (): void => {
    const file = waiting.value;
    if (file?.reader !== reader) return;
    waiting.set(undefined);
    read(file);
  };
  take();
  waiting.subscribe(take, signal);
}
