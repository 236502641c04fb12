import { encodeMp3 } from '../../signal/sound/mp3.js';
import { allocateSoundBuffer, renderSound, type Clips } from './mix.js';
import type { LessonScript } from './script.js';
import { LESSON_SAMPLE_RATE } from './voice.js';

/** Encodes a lesson as MP3. The pieces share one buffer, so each is overwritten by the next. */
export function mp3Of(
  { sounds, pitch }: LessonScript,
  clips: Clips,
  onProgress: (share: number) => void,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const buffer = allocateSoundBuffer(sounds);
  function* chunks(): Generator<Float32Array> {
    for (const [index, sound] of sounds.entries()) {
      yield renderSound(sound, pitch, clips, buffer);
      if (sound.kind === 'chime') onProgress(index / sounds.length);
    }
  }
  return encodeMp3(chunks(), { sampleRate: LESSON_SAMPLE_RATE, kilobits: 32 });
}
