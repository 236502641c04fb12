import { Gain, type Context } from 'tone';

/**
 * Makes a gain that has its value from the first sample. Tone only schedules the starting value, and Chromium skips a
 * parameter's schedule for any block in which the page is changing it. That block would then pass at a gain of 1.
 */
export function createGain(context: Context, gain: number): Gain {
  const node = new Gain({ context, gain });
  node.input.gain.value = gain;
  return node;
}
