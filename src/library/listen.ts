// `sidetone/listen`.
export { MorseListener, type ListenOptions } from '../signal/listen/listener.js';
export type { SymbolDetail } from '../signal/reading/symbol-log.js';
export type { Background } from '../signal/listen/spectrum/background.js';
