import { encode } from '../../morse/encoding/encode.js';
import type { Hertz } from '../../morse/timing/ranges.js';
import { createTiming, timeMarks } from '../../morse/timing/timing.js';
import { Synthesiser } from '../../signal/sound/synthesiser.js';
import { CHIME_DURATION, type LessonScript, type LessonSound } from './script.js';
import { LESSON_SAMPLE_RATE } from './voice.js';

/** The samples of each phrase, starting at the first moment of speech. */
export type Clips = ReadonlyMap<string, Float32Array>;

// A tone sounds far louder than speech with the same peak. These gains make them equally loud without clipping the
// voice.
const MORSE_LEVEL = 0.33;
const VOICE_LEVEL = 1.3;
// The chime is two decaying notes. They lie well above any pitch that the Morse can have, so they are never mistaken
// for it.
const CHIME_NOTES: readonly Hertz[] = [1760, 2637];
const CHIME_LEVEL = 0.02;

export function phrasesIn({ sounds }: LessonScript): Set<string> {
  return new Set(sounds.flatMap((sound) => (sound.kind === 'speech' ? sound.phrase : [])));
}

/**
 * Allocates one buffer that is long enough for any of the sounds. A new array for each sound would create more garbage
 * than the size of the whole lesson.
 */
export function allocateSoundBuffer(sounds: readonly LessonSound[]): Float32Array {
  return new Float32Array(sounds.reduce((most, sound) => Math.max(most, framesOf(sound)), 0));
}

/** Renders a sound into the start of `buffer`, and returns that part of it. */
export function renderSound(
  sound: LessonSound,
  pitch: Hertz,
  clips: Clips,
  buffer = allocateSoundBuffer([sound]),
): Float32Array {
  const samples = buffer.subarray(0, framesOf(sound)).fill(0);
  if (sound.kind === 'speech') {
    const clip = clips.get(sound.phrase) ?? [];
    for (let frame = 0; frame < clip.length; frame++) samples[frame] = VOICE_LEVEL * clip[frame];
  }
  if (sound.kind === 'chime') {
    for (let frame = 0; frame < samples.length; frame++) samples[frame] = chimeAt(frame / LESSON_SAMPLE_RATE);
  }
  if (sound.kind === 'morse') {
    const synthesiser = new Synthesiser({ pitch, sampleRate: LESSON_SAMPLE_RATE });
    for (const mark of timeMarks(encode(sound.text).message, createTiming(sound.speed)))
      synthesiser.draw(mark, samples, 0);
    for (let frame = 0; frame < samples.length; frame++) samples[frame] *= MORSE_LEVEL;
  }
  return samples;
}

function framesOf({ seconds }: LessonSound): number {
  return Math.round(seconds * LESSON_SAMPLE_RATE);
}

function chimeAt(time: number): number {
  const envelope = Math.min(1, time / 0.01) * (1 - time / CHIME_DURATION) ** 3;
  return CHIME_LEVEL * envelope * CHIME_NOTES.reduce((sum, note) => sum + Math.sin(2 * Math.PI * note * time), 0);
}
