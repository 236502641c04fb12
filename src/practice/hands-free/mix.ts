import { encode } from '../../morse/encoding/encode.js';
import type { Hertz } from '../../morse/timing/ranges.js';
import { renderSamples } from '../../signal/sound/render.js';
import { CHIME, type Script, type Sound } from './script.js';
import { LESSON_RATE } from './voice.js';

/** Each phrase's samples, from the first moment of speech. */
export type Clips = ReadonlyMap<string, Float32Array>;

// A tone sounds far louder than speech with the same peak. These make the two alike, and leave the voice unclipped.
const MORSE_LEVEL = 0.33;
const VOICE_LEVEL = 1.3;
// Two notes that die away, well above any pitch that Morse can have here, so that they are never taken for it.
const CHIME_NOTES: readonly Hertz[] = [1760, 2637];
const CHIME_LEVEL = 0.02;

export function phrasesIn({ sounds }: Script): Set<string> {
  return new Set(sounds.flatMap((sound) => (sound.kind === 'speech' ? sound.phrase : [])));
}

export function samplesOf(sound: Sound, pitch: Hertz, clips: Clips): Float32Array {
  const samples = new Float32Array(Math.round(sound.seconds * LESSON_RATE));
  if (sound.kind === 'speech') {
    const clip = clips.get(sound.phrase) ?? [];
    for (let frame = 0; frame < clip.length; frame++) samples[frame] = VOICE_LEVEL * clip[frame];
  }
  if (sound.kind === 'chime') return samples.map((_, frame) => chimeAt(frame / LESSON_RATE));
  if (sound.kind === 'morse') {
    const morse = renderSamples(encode(sound.text).message, { ...sound.speed, pitch, sampleRate: LESSON_RATE });
    for (let frame = 0; frame < morse.length; frame++) samples[frame] = MORSE_LEVEL * morse[frame];
  }
  return samples;
}

function chimeAt(time: number): number {
  const envelope = Math.min(1, time / 0.01) * (1 - time / CHIME) ** 3;
  return CHIME_LEVEL * envelope * CHIME_NOTES.reduce((sum, note) => sum + Math.sin(2 * Math.PI * note * time), 0);
}
