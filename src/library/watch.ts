// `sidetone/watch`.
export { MorseWatcher, type Backdrop, type Focus, type Place, type WatchOptions } from '../signal/watch/watcher.js';
export type { Frame } from '../signal/watch/pictures/picture.js';
export type { SymbolDetail } from '../signal/reading/record.js';
