import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { AMPLITUDE } from '../../signal/sound/synthesiser.js';
import { openOutput } from '../audio/live-sounds.js';
import { runListenJob } from './client.js';
import type { Clip, Excerpt } from './read-recording.js';

// The rates that every browser takes for a buffer.
const BUFFER_RATE = { min: 8000, max: 96_000 };
const FADE: Seconds = 0.01;
const MOST_GAIN = 30;

/** Decodes only that excerpt, and resolves when it has been heard or stopped. Call it inside the user's gesture. */
export async function playExcerpt(excerpt: Excerpt, volume: number, signal: AbortSignal): Promise<void> {
  let end = (): void => undefined;
  const ended = new Promise<void>((resolve) => (end = resolve));
  signal.addEventListener('abort', end);
  const [context, output] = await openOutput(volume, end);
  try {
    const clip = await runListenJob('readExcerpt', excerpt, { signal });
    // At a rate that a buffer cannot have, the speed makes up for it.
    const sampleRate = clamp(clip.sampleRate, BUFFER_RATE.min, BUFFER_RATE.max);
    const buffer = new AudioBuffer({ length: clip.samples.length, sampleRate });
    buffer.copyToChannel(levelled(clip), 0);
    const source = new AudioBufferSourceNode(context, { buffer, playbackRate: clip.sampleRate / sampleRate });
    source.addEventListener('ended', end);
    output.add(source);
    source.start();
    await ended;
  } finally {
    output.close();
  }
}

/** As loud as the app's own tone, and without a click at either end. */
function levelled({ samples, sampleRate }: Clip): Float32Array<ArrayBuffer> {
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample) || 0), 0);
  const gain = Math.min(MOST_GAIN, AMPLITUDE / peak);
  const edgeOf = (at: number): number => Math.min(1, Math.min(at, samples.length - 1 - at) / (FADE * sampleRate));
  return samples.map((sample, at) => gain * edgeOf(at) * sample || 0);
}
