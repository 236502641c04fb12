import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/numbers/clamp.js';
import { RecordingError } from '../../signal/sound/recordings/recording-error.js';
import { toPcm16, wavHeader } from '../../signal/sound/wav.js';
import { checkWhole, USUAL_SOUND, type SoundFacts } from './recording-limits.js';

// Enough for the highest pitch that is heard.
const SAMPLE_RATE = 11_025;
const METADATA_WAIT_MS = 3000;
const PART_FRAMES = 1 << 16;

/**
 * For a browser that cannot decode a file in pieces. The result is a small WAV, so that it is read like any other and
 * the browser may move it to disk.
 */
export async function decodeWhole(file: Blob, known: SoundFacts | undefined): Promise<Blob> {
  checkWhole(known ?? { ...USUAL_SOUND, length: await statedLength(file) }, file.size);
  const audio = await new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(await file.arrayBuffer())
    .catch((cause: unknown) => {
      throw new RecordingError(
        'damaged',
        'it is damaged, or in a format that this browser cannot decode. A copy saved as WAV would open',
        {
          cause,
        },
      );
    });
  const { length, numberOfChannels, sampleRate } = audio;
  const parts = [new Blob([wavHeader(length, sampleRate, numberOfChannels)])];
  for (let first = 0; first < length; first += PART_FRAMES) {
    const samples = new Float32Array(Math.min(PART_FRAMES, length - first) * numberOfChannels);
    for (let channel = 0; channel < numberOfChannels; channel++) {
      const source = audio.getChannelData(channel);
      for (let at = channel, frame = first; at < samples.length; at += numberOfChannels)
        samples[at] = clamp(source[frame++], -1, 1);
    }
    parts.push(new Blob([toPcm16(samples, new Uint8Array(2 * samples.length))]));
  }
  return new Blob(parts);
}

/** From the file's header, so that a long one is refused before it fills the memory. NaN if it does not say. */
async function statedLength(file: Blob): Promise<Seconds> {
  const audio = Object.assign(new Audio(), { preload: 'metadata', src: URL.createObjectURL(file) });
  await new Promise((resolve) => {
    audio.onloadedmetadata = audio.onerror = resolve;
    setTimeout(resolve, METADATA_WAIT_MS);
  });
  const { duration, src } = audio;
  audio.removeAttribute('src');
  URL.revokeObjectURL(src);
  return duration;
}
