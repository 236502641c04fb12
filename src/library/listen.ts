// `sidetone/listen`.
export { MorseListener, type ListenOptions, type SymbolDetail } from '../signal/listen/listener.js';
export type { Background } from '../signal/listen/checking/background.js';
