import type { Seconds } from '../../morse/timing/ranges.js';
import { identify } from '../../opening/file-kind.js';
import { readWavLayout } from '../../signal/sound/wav-reader.js';
import type { Recording } from './read-recording.js';

// A browser decodes a compressed file whole, and much more than this would not fit in a phone's memory.
export const LIMIT_MINUTES = 60;
const MOST_BYTES = 500e6;
// The lowest rate that every browser decodes to.
const SAMPLE_RATE = 8000;
const METADATA_WAIT_MS = 3000;

/** Makes a file ready for the decoder. An error's message follows "could not be read:". */
export async function openRecording(whole: Blob): Promise<Recording> {
  // Some browsers give up on whatever lies before the audio.
  const file = whole.slice((await identify(whole)).start);
  const layout = await readWavLayout(file);
  if (layout) {
    checkLength(layout.frames / layout.sampleRate);
    return file;
  }
  if (file.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 1e6} MB`);
  checkLength(await statedLength(file));
  const audio = await new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(await file.arrayBuffer())
    .catch((cause: unknown) => {
      throw new Error('it is damaged, or in a format that this browser cannot decode', { cause });
    });
  checkLength(audio.duration);
  return {
    channels: Array.from({ length: audio.numberOfChannels }, (_, channel) => audio.getChannelData(channel)),
    sampleRate: audio.sampleRate,
  };
}

function checkLength(length: Seconds): void {
  // Encoders pad a file a little.
  if (!Number.isFinite(length) || length <= 60 * LIMIT_MINUTES + 1) return;
  throw new Error(`it lasts ${Math.ceil(length / 60)} minutes, and the limit is ${LIMIT_MINUTES}`);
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
