import { Store } from '../store.js';

export type SheetName = 'chart' | 'download' | 'install' | 'messages' | 'outputs' | 'readings' | 'settings' | 'share';

/** The sheet that was asked for last. Only the shell knows the sheets, and it opens them. */
export const sheetRequest = new Store<{ readonly name: SheetName } | undefined>(undefined);

export function showSheet(name: SheetName): void {
  sheetRequest.set({ name });
}
