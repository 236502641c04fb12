import { readBytes, type ByteSource } from '../../media/byte-source.js';
import { CHUNKED } from './file-starts.js';
import { readFlacStructure } from './flac-structure.js';
import { readChunkedStructure, readMatroskaStructure } from './joined-structure.js';
import { readMp4Structure } from './mp4-structure.js';
import { frameLength } from './mpeg-frames.js';
import { readMpegStructure } from './mpeg-structure.js';
import { readOggStructure } from './ogg-structure.js';
import type { Structure } from './stream.js';

/**
 * Finds the joins and cuts in a compressed file, which decoders pass over without a word. The file must start with its
 * sound, not with a tag. One of any other format is given as a single, undamaged stream.
 */
export async function readStructure(file: ByteSource): Promise<Structure> {
  const structure = await readKnownStructure(file);
  return structure?.streams.length ? structure : { streams: [{ start: 0, end: file.size }], isDamaged: false };
}

async function readKnownStructure(file: ByteSource): Promise<Structure | undefined> {
  const head = await readBytes(file, 0, 8);
  const signature = String.fromCharCode(...head);
  if (signature.startsWith('OggS')) return readOggStructure(file);
  if (signature.startsWith('fLaC')) return readFlacStructure(file);
  if (/^[^]{4}(ftyp|moov|mdat|wide)/.test(signature)) return readMp4Structure(file);
  if (signature.startsWith('\x1aE\xdf\xa3')) return readMatroskaStructure(file);
  if (signature.slice(0, 4) in CHUNKED) return readChunkedStructure(file);
  return frameLength(head, 0) > 0 ? readMpegStructure(file) : undefined;
}
