import { startAudio, type AudioLoss } from './context.js';
import type { Speaker } from './speaker.js';

type ToneModule = typeof import('./tone-sounds.js');
let tone: ToneModule | undefined;
let schedule: typeof import('./schedule.js') | undefined;

export async function loadSchedule(): Promise<NonNullable<typeof schedule>> {
  return (schedule ??= await import('./schedule.js'));
}

/** Fetches Tone.js and the sounds that are built from it, which are too large for first paint. */
export async function loadTone(): Promise<ToneModule> {
  // The player will want its schedule at the same moment.
  return (tone ??= (await Promise.all([import('./tone-sounds.js'), loadSchedule()]))[0]);
}

/** Call this inside the user's gesture. */
export async function openSpeaker(volume: number, onLost: (loss: AudioLoss) => void): Promise<Speaker> {
  const [context, { ToneSpeaker }] = await Promise.all([startAudio(), loadTone()]);
  return new ToneSpeaker(context, volume, onLost);
}
