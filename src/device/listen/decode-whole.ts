import { type Seconds } from '../../morse/timing/ranges.js';
import { clamp } from '../../morse/helpers/clamp.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import { toPcm16, wavHeader } from '../../signal/sound/wav.js';
import { checkWhole, USUAL_SOUND, type SoundInfo } from './recording-limits.js';

// Enough for the highest pitch that is heard.
const SAMPLE_RATE = 11_025;
const METADATA_WAIT_MS = 3000;
const PIECE_FRAMES = 1 << 16;

/**
 * For a browser that cannot decode a file in pieces. The result is a small WAV, so that it is read like any other and
 * the browser may move it to disk. `parts` are the file's streams, of which a browser would decode only the first.
 */
export async function decodeWhole(
  parts: readonly Blob[],
  known: SoundInfo | undefined,
  isDamaged: boolean,
): Promise<Blob> {
  const bytes = parts.reduce((sum, { size }) => sum + size, 0);
  checkWhole(known ?? { ...USUAL_SOUND, length: await statedLength(parts[0]) }, bytes);
  const decoded: AudioBuffer[] = [];
  const failures: unknown[] = [];
  const context = new OfflineAudioContext(1, 1, SAMPLE_RATE);
  for (const part of parts) {
    await context.decodeAudioData(await part.arrayBuffer()).then(
      (audio) => decoded.push(audio),
      (failure: unknown) => failures.push(failure),
    );
  }
  if (decoded.length === 0) {
    const reason = 'it is damaged, or in a format that this browser cannot decode';
    throw new MediaFileError('damaged', reason, { cause: failures[0] });
  }
  const channelCount = decoded.reduce((most, { numberOfChannels }) => Math.max(most, numberOfChannels), 1);
  const frames = decoded.reduce((sum, { length }) => sum + length, 0);
  // The copy of a damaged file states one frame more than it has, so that it too reads as cut short.
  const statedFrames = isDamaged || failures.length > 0 ? frames + 1 : frames;
  const header = wavHeader(statedFrames, SAMPLE_RATE, channelCount);
  return new Blob([header, ...decoded.flatMap((audio) => interleave(audio, channelCount))]);
}

/** As 16-bit samples. The first channel stands in for any that are missing. */
function interleave(audio: AudioBuffer, channelCount: number): Blob[] {
  const pieces: Blob[] = [];
  for (let first = 0; first < audio.length; first += PIECE_FRAMES) {
    const samples = new Float32Array(Math.min(PIECE_FRAMES, audio.length - first) * channelCount);
    for (let channel = 0; channel < channelCount; channel++) {
      const source = audio.getChannelData(channel < audio.numberOfChannels ? channel : 0);
      for (let at = channel, frame = first; at < samples.length; at += channelCount)
        samples[at] = clamp(source[frame++], -1, 1);
    }
    pieces.push(new Blob([toPcm16(samples, new Uint8Array(2 * samples.length))]));
  }
  return pieces;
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
