// Everything that is built from Tone.js. Other code reaches it only through `loadTone`, which keeps Tone out of first
// paint. The first import must stay first, because it has to run before Tone does.
import { restoreGlobals } from './hide-web-audio.js';

export { playBandNoise } from './tone-noise.js';
export { ToneOutput } from './tone-output.js';
export { createSidetone } from './tone-sidetone.js';
export { ToneSpeaker } from './tone-speaker.js';

restoreGlobals();
