import type { Hertz } from '../../morse/timing/ranges.js';
import type { AudioBlock } from '../../signal/sound/recordings/audio-block.js';
import { hasText } from '../../signal/sound/recordings/byte-window.js';
import { readBytes, type ByteSource } from '../../signal/media/byte-source.js';

interface Decoded {
  readonly channelData: Float32Array[];
  readonly sampleRate: Hertz;
  readonly errors?: readonly unknown[];
}

/** What the libraries have in common. */
interface StreamDecoder {
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Decoded | Promise<Decoded>;
  free(): void;
}

// The FLAC library gives up a frame only once it has seen the next one's header, and loses a short last frame when it
// is flushed. So it is shown the header of a frame that never comes, with enough bytes after it to parse that.
const FLAC_END_MARKER = Uint8Array.of(0xff, 0xf8, 0xc9, 0x08, 0x00, 0x95, ...new Uint8Array(32));

const DECODERS = {
  async mpeg(): Promise<StreamDecoder> {
    const decoder = new (await import('mpg123-decoder')).MPEGDecoder();
    await decoder.ready;
    return decoder;
  },
  // @audio/decode-flac loses frames whose header spans two reads, and all that follows a damaged one.
  async flac(): Promise<StreamDecoder> {
    const decoder = new (await import('@wasm-audio-decoders/flac')).FLACDecoder();
    await decoder.ready;
    return decoder;
  },
  vorbis: async (): Promise<StreamDecoder> => (await import('@audio/decode-vorbis')).decoder(),
  opus: async (): Promise<StreamDecoder> => (await import('@audio/decode-opus')).decoder(),
};

export type Codec = keyof typeof DECODERS;

// Small, since a few bytes of FLAC or Vorbis can hold seconds of silence.
const READ_BYTES = 1 << 12;

/** Which of the decoders here reads a file, if any. `format` is what `identify` found. */
export async function codecOf(file: ByteSource, format: string): Promise<Codec | undefined> {
  if (/^MP[123]$/.test(format)) return 'mpeg';
  const head = await readBytes(file, 0, 512);
  const text = String.fromCharCode(...head);
  if (text.startsWith('fLaC')) return 'flac';
  if (!text.startsWith('OggS')) return undefined;
  // An Ogg file names its codec in its first packet, which follows a table of the length given here.
  const name = /^.(vorbis|FLAC)|^(Opus)Head/s.exec(text.slice(27 + head[26]));
  return name ? ((name[1] ?? name[2]).toLowerCase() as Codec) : undefined;
}

/** The sound, a block at a time. Damaged frames are passed over. */
export async function* decodeStream(
  file: ByteSource,
  codec: Codec,
  onDamage: () => void,
): AsyncGenerator<AudioBlock, void> {
  const isNativeFlac = hasText(await readBytes(file, 0, 4), 0, 'fLaC');
  const decoder = await DECODERS[codec]();
  async function* blockOf(
    decode: () => Decoded | Promise<Decoded> | undefined,
    share: number,
  ): AsyncGenerator<AudioBlock, void> {
    const decoded = await quietly(decode, onDamage);
    if (decoded?.errors?.length) onDamage();
    if (decoded?.channelData[0]?.length) yield { channels: decoded.channelData, sampleRate: decoded.sampleRate, share };
  }
  try {
    for (let at = 0; at < file.size; at += READ_BYTES) {
      const bytes = await readBytes(file, at, READ_BYTES);
      yield* blockOf(() => decoder.decode(bytes), at / file.size);
    }
    if (isNativeFlac) yield* blockOf(() => decoder.decode(FLAC_END_MARKER), 1);
    else yield* blockOf(() => decoder.flush?.(), 1);
  } finally {
    decoder.free();
  }
}

/** The decoders print their complaints, and have no option not to. Some damage makes them throw. */
async function quietly<T>(work: () => T | Promise<T>, onDamage: () => void): Promise<T | undefined> {
  const { error, warn } = console;
  console.error = console.warn = onDamage;
  try {
    return await work();
  } catch {
    return void onDamage();
  } finally {
    Object.assign(console, { error, warn });
  }
}
