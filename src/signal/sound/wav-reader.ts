import type { Hertz } from '../../morse/timing/ranges.js';
import { readBytes, type ByteSource } from './byte-source.js';

/** Some mono audio, and how far through its file it ends. */
export interface AudioBlock {
  readonly samples: Float32Array;
  readonly sampleRate: Hertz;
  readonly share: number;
}

export interface WavLayout {
  readonly sampleRate: Hertz;
  readonly channels: number;
  readonly sampleBytes: number;
  readonly readSample: SampleReader;
  readonly dataStart: number;
  readonly frames: number;
  /** The file ends before its header says. */
  readonly isCut: boolean;
}

type SampleReader = (view: DataView, at: number) => number;

/** By format tag and bytes a sample: 1 is PCM, 3 floating point, 6 A-law and 7 µ-law. */
const READERS: Readonly<Partial<Record<string, SampleReader>>> = {
  '1/1': (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
  '1/2': (view, at) => view.getInt16(at, true) / 2 ** 15,
  '1/3': (view, at) => (view.getInt8(at + 2) * 2 ** 16 + view.getUint16(at, true)) / 2 ** 23,
  '1/4': (view, at) => view.getInt32(at, true) / 2 ** 31,
  '3/4': (view, at) => view.getFloat32(at, true),
  '3/8': (view, at) => view.getFloat64(at, true),
  '6/1': (view, at) => {
    const code = view.getUint8(at) ^ 0x55;
    const [exponent, step] = [(code >> 4) & 7, 2 * (code & 15) + 1];
    return ((code & 0x80 ? 1 : -1) * (exponent === 0 ? step : (step + 32) << (exponent - 1))) / 2 ** 12;
  },
  '7/1': (view, at) => {
    const code = ~view.getUint8(at);
    return ((code & 0x80 ? -1 : 1) * (((2 * (code & 15) + 33) << ((code >> 4) & 7)) - 33)) / 2 ** 13;
  },
};
const EXTENSIBLE = 0xfffe;
const MOST_CHUNKS = 200;
const BLOCK_BYTES = 1 << 18;

/** Undefined if the file is not a WAV of a kind that is read here. It throws if it is one, but damaged. */
export async function readWavLayout(file: ByteSource): Promise<WavLayout | undefined> {
  const viewOf = async (start: number, length: number): Promise<DataView> =>
    new DataView((await readBytes(file, start, length)).buffer);
  if (!/^(RIFF|RF64)[^]{4}WAVE/.test(textOf(await viewOf(0, 12), 12))) return undefined;
  let format: DataView | undefined;
  for (let at = 12, chunks = 0; at + 8 <= file.size && chunks < MOST_CHUNKS; chunks++) {
    const chunk = await viewOf(at, 48);
    const [name, size] = [textOf(chunk, 4), chunk.getUint32(4, true)];
    if (name === 'fmt ' && chunk.byteLength >= 34) format = new DataView(chunk.buffer, 8);
    if (name === 'data' && format) {
      const [tag, channels, frameBytes] = [0, 2, 12].map((offset) => format?.getUint16(offset, true) ?? 0);
      if (channels === 0 || frameBytes === 0) break;
      const readSample = READERS[`${tag === EXTENSIBLE ? format.getUint16(24, true) : tag}/${frameBytes / channels}`];
      // A recorder that streams, or was cut off, leaves a wrong size.
      const available = file.size - at - 8;
      const frames = Math.floor(
        (size === 0 || size === 0xffffffff ? available : Math.min(size, available)) / frameBytes,
      );
      return (
        readSample && {
          sampleRate: format.getUint32(4, true),
          channels,
          sampleBytes: frameBytes / channels,
          readSample,
          dataStart: at + 8,
          frames,
          // A recorder that streams writes a size near the largest possible.
          isCut: size > available && size < 0x7ff00000,
        }
      );
    }
    at += 8 + size + (size % 2);
  }
  throw new Error('it is a damaged WAV file');
}

/** The audio mixed to mono, a block at a time, so that a file of any length takes little memory. */
export async function* readWav(file: ByteSource, layout: WavLayout): AsyncGenerator<AudioBlock, void> {
  const { sampleRate, channels, sampleBytes, readSample, dataStart, frames } = layout;
  const frameBytes = channels * sampleBytes;
  const blockFrames = Math.ceil(BLOCK_BYTES / frameBytes);
  for (let first = 0; first < frames; first += blockFrames) {
    const samples = new Float32Array(Math.min(blockFrames, frames - first));
    const start = dataStart + first * frameBytes;
    const view = new DataView((await readBytes(file, start, samples.length * frameBytes)).buffer);
    for (let frame = 0, at = 0; frame < samples.length; frame++) {
      for (let channel = 0; channel < channels; channel++, at += sampleBytes)
        samples[frame] += readSample(view, at) / channels;
    }
    yield { samples, sampleRate, share: (first + samples.length) / frames };
  }
}

export function mixToMono(channels: readonly Float32Array[]): Float32Array {
  const mono = new Float32Array(channels[0].length);
  for (const channel of channels)
    for (let frame = 0; frame < mono.length; frame++) mono[frame] += channel[frame] / channels.length;
  return mono;
}

function textOf(view: DataView, length: number): string {
  return String.fromCharCode(...new Uint8Array(view.buffer).subarray(0, length));
}
