import type { ByteSource } from '../byte-source.js';
import { readAiffLayout } from './aiff-layout.js';
import type { Layout } from './layout.js';
import { readWavLayout } from './wav-layout.js';

/** Undefined unless the file is a WAV or an AIFF that needs no other decoder. An error's message starts with "it". */
export async function readLayout(file: ByteSource): Promise<Layout | undefined> {
  return (await readWavLayout(file)) ?? readAiffLayout(file);
}
