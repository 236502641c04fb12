import { decode } from '../../src/morse/decoding/decode.js';
import { MorseListener } from '../../src/signal/listen/listener.js';
import { BAND_RATE } from './band.js';

export function listen(samples: Float32Array, sampleRate = BAND_RATE, alphabet = 'auto'): string {
  const listener = new MorseListener({ sampleRate, alphabet });
  listener.push(samples);
  return decode(listener.finish(), { alphabet }).text;
}
