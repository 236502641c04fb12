// `sidetone/listen`.
export { MorseListener, type ListenOptions } from '../signal/listen/listener.js';
