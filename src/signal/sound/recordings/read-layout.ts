import type { ByteSource } from '../../media/byte-source.js';
import { readAiffLayout } from './aiff-layout.js';
import { readAuLayout } from './au-layout.js';
import { readCafLayout } from './caf-layout.js';
import type { Layout, OtherCodec } from './layout.js';
import { readWavLayout } from './wav-layout.js';

/** Undefined unless the file is a WAV, AIFF, CAF or AU that needs no other decoder. It may throw a `MediaFileError`. */
export async function readLayout(file: ByteSource): Promise<Layout | undefined> {
  const header = await readHeader(file);
  return header && 'coding' in header ? header : undefined;
}

/** Words such as " coded as AAC" for one of those files that does need another decoder. Empty for any other file. */
export async function describeCodec(file: ByteSource): Promise<string> {
  const header = await readHeader(file);
  return header && 'codec' in header ? ` coded as ${header.codec}` : '';
}

async function readHeader(file: ByteSource): Promise<Layout | OtherCodec | undefined> {
  for (const read of [readWavLayout, readAiffLayout, readCafLayout, readAuLayout]) {
    const header = await read(file);
    if (header) return header;
  }
  return undefined;
}
