import type { Hertz } from '../../morse/timing/ranges.js';

const HEADER_BYTES = 44;
/** A WAV file states its length in 32 bits. */
export const MAX_WAV_FRAMES = Math.floor((2 ** 32 - HEADER_BYTES) / 2);

/** The header of a 16-bit file. */
export function wavHeader(frames: number, sampleRate: Hertz, channelCount = 1): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode('RIFF....WAVEfmt ....................data....');
  const view = new DataView(header.buffer);
  const frameBytes = 2 * channelCount;
  view.setUint32(4, HEADER_BYTES - 8 + frameBytes * frames, true);
  view.setUint32(16, 16, true); // size of the format chunk
  view.setUint16(20, 1, true); // PCM
  view.setUint16(22, channelCount, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, frameBytes * sampleRate, true); // bytes a second
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 16, true); // bits a sample
  view.setUint32(40, frameBytes * frames, true);
  return header;
}

export function wavBytes(frames: number): number {
  return HEADER_BYTES + 2 * frames;
}

/** Little-endian 16-bit samples, written to the start of `target`. */
export function toPcm16(samples: Float32Array, target: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const view = new DataView(target.buffer, target.byteOffset);
  for (let index = 0; index < samples.length; index++) {
    view.setInt16(2 * index, Math.floor(samples[index] * 32_767 + 0.5), true);
  }
  return target.subarray(0, 2 * samples.length);
}
