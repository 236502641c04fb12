import { startAudio } from './context.js';
import type { Speaker } from './speaker.js';

type ToneModule = typeof import('./tone-speaker.js');
let tone: ToneModule | undefined;

/** Fetches Tone.js, which is too heavy for first paint. */
export async function loadTone(): Promise<ToneModule> {
  Object.assign(globalThis, { TONE_SILENCE_LOGGING: true });
  return (tone ??= await import('./tone-speaker.js'));
}

/** Call this inside the user's gesture. */
export async function openSpeaker(volume: number, onInterrupted: () => void): Promise<Speaker> {
  const [context, { ToneSpeaker }] = await Promise.all([startAudio(), loadTone()]);
  return new ToneSpeaker(context, volume, onInterrupted);
}
