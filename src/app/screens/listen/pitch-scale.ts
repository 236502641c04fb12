import { type Hertz } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { DECODABLE_PITCH } from '../../../signal/listen/spectrum/bins.js';

// Ordinary pitches lie evenly over most of the width. Above them the scale closes up, without a kink.
const EVEN_UNTIL: Hertz = 1000;
const CLOSING: Hertz = 250;

const stretched = (pitch: Hertz): number =>
  pitch <= EVEN_UNTIL ? pitch : EVEN_UNTIL + CLOSING * Math.log1p((pitch - EVEN_UNTIL) / CLOSING);
const [LEFT, RIGHT] = [DECODABLE_PITCH.min, DECODABLE_PITCH.max].map(stretched);

/** Where a pitch lies across the waterfall and the slider, from 0 to 1. */
export function placeOf(pitch: Hertz): number {
  return clamp((stretched(pitch) - LEFT) / (RIGHT - LEFT), 0, 1);
}

export function pitchAt(place: number): Hertz {
  const value = LEFT + clamp(place, 0, 1) * (RIGHT - LEFT);
  return value <= EVEN_UNTIL ? value : EVEN_UNTIL + CLOSING * Math.expm1((value - EVEN_UNTIL) / CLOSING);
}
