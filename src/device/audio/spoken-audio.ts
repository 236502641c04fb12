import { samplesOf, type Clips } from '../../practice/hands-free/mix.js';
import type { Script } from '../../practice/hands-free/script.js';
import voiceAddress from '../../practice/hands-free/voice.bin?url';
import { LESSON_RATE, Voice } from '../../practice/hands-free/voice.js';
import { toPcm16, wavHeader } from '../../signal/sound/wav.js';
import { MissingCodeError } from '../missing-code.js';

const WORK_AT_A_TIME_MS = 30;

export async function loadVoice(): Promise<Voice> {
  const response = await fetch(voiceAddress).catch(() => undefined);
  if (!response?.ok) throw new MissingCodeError('The voice could not be loaded.');
  const context = new OfflineAudioContext(1, 1, LESSON_RATE);
  const decode = async (mp3: ArrayBuffer): Promise<Float32Array> =>
    (await context.decodeAudioData(mp3)).getChannelData(0);
  return new Voice(await response.arrayBuffer(), decode);
}

/** A blob that is made of blobs only points to them, so a sound that recurs is made and stored once. */
export async function wavOf({ sounds, pitch, duration }: Script, clips: Clips): Promise<Blob> {
  const made = new Map<string, Blob>();
  const parts: BlobPart[] = [wavHeader(Math.round(duration * LESSON_RATE), LESSON_RATE)];
  let [bytes, restedAt] = [new Uint8Array(), performance.now()];
  for (const sound of sounds) {
    const name = JSON.stringify(sound);
    let part = made.get(name);
    if (!part) {
      const samples = samplesOf(sound, pitch, clips);
      if (bytes.length < 2 * samples.length) bytes = new Uint8Array(4 * samples.length);
      made.set(name, (part = new Blob([toPcm16(samples, bytes)])));
    }
    parts.push(part);
    // A hidden page's timers are slow, and nobody is there to notice a long task.
    if (document.hidden || performance.now() - restedAt < WORK_AT_A_TIME_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    restedAt = performance.now();
  }
  return new Blob(parts, { type: 'audio/wav' });
}
