import { allocateSoundBuffer, renderSound, type Clips } from '../../practice/hands-free/mix.js';
import type { LessonScript, LessonSound } from '../../practice/hands-free/script.js';
import voiceAddress from '../../practice/hands-free/voice.bin?url';
import { LESSON_SAMPLE_RATE, Voice } from '../../practice/hands-free/voice.js';
import { toPcm16, wavHeader } from '../../signal/sound/wav.js';
import { MissingCodeError } from '../missing-code.js';

// Each part of a blob costs kilobytes until the browser has assembled it. Waiting for that also lets the page paint.
const SOUNDS_AT_A_TIME = 100;

export async function loadVoice(): Promise<Voice> {
  const response = await fetch(voiceAddress).catch(() => undefined);
  if (!response?.ok) throw new MissingCodeError('The voice could not be loaded.');
  const context = new OfflineAudioContext(1, 1, LESSON_SAMPLE_RATE);
  const decode = async (mp3: ArrayBuffer): Promise<Float32Array> =>
    (await context.decodeAudioData(mp3)).getChannelData(0);
  return new Voice(await response.arrayBuffer(), decode);
}

/** A blob that is made of blobs only points to them, so a sound that recurs is made and stored once. */
export async function wavOf({ sounds, pitch, duration }: LessonScript, clips: Clips, volume: number): Promise<Blob> {
  const made = new Map<string, Blob>();
  const buffer = allocateSoundBuffer(sounds);
  const bytes = new Uint8Array(2 * buffer.length);
  const render = (sound: LessonSound): Blob => {
    const samples = renderSound(sound, pitch, clips, buffer);
    for (let frame = 0; frame < samples.length; frame++) samples[frame] *= volume;
    return new Blob([toPcm16(samples, bytes)]);
  };
  const blobOf = (sound: LessonSound): Blob => {
    const name = JSON.stringify(sound);
    const blob = made.get(name) ?? render(sound);
    made.set(name, blob);
    return blob;
  };
  const parts: BlobPart[] = [wavHeader(Math.round(duration * LESSON_SAMPLE_RATE), LESSON_SAMPLE_RATE)];
  for (let first = 0; first < sounds.length; first += SOUNDS_AT_A_TIME) {
    const part = new Blob(sounds.slice(first, first + SOUNDS_AT_A_TIME).map(blobOf));
    await part.slice(-1).arrayBuffer();
    parts.push(part);
  }
  return new Blob(parts, { type: 'audio/wav' });
}
