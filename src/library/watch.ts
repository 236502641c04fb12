// `sidetone/watch`.
export { MorseWatcher, type Backdrop, type Focus, type Place, type WatchOptions } from '../signal/watch/watcher.js';
export type { Frame } from '../signal/watch/imaging/pyramid.js';
export type { SymbolDetail } from '../signal/reading/symbol-log.js';
