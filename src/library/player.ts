// `sidetone/player`. Tone.js is loaded at the first `play`.
export { Player, type PlayerOptions, type PlayerState } from '../device/audio/player.js';
