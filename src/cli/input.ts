import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { ENCODINGS, useDecoder } from '../opening/encodings.js';
import { mostBytesFor } from '../opening/length-limit.js';
import { beginOpening, openingWorkflow } from '../opening/opening.js';
import { explain, notice, UsageError } from './failure.js';

export interface InputOptions {
  readonly file?: string;
  readonly encoding?: string;
  readonly alphabet: string;
  readonly raw?: boolean;
  readonly strict?: boolean;
}

const CHARACTER_LIMIT = 10_000_000;
const END_OF_INPUT = process.platform === 'win32' ? 'Ctrl+Z, then Enter' : 'Ctrl+D';

/** The arguments, or else the file, or else standard input, read as the app reads a file. */
export async function readInput(
  words: readonly string[],
  { file, encoding, raw = false }: InputOptions,
): Promise<string> {
  if (words.length > 0 && file !== undefined) throw new UsageError('give either the text or --file, not both');
  if (words.length > 0) return words.join(' ');
  const path = file === '-' ? undefined : file;
  const name = path ?? 'the input';
  if (path === undefined && process.stdin.isTTY) notice(`reading from the keyboard; end with ${END_OF_INPUT}`);
  const blob = await readBlob(path).catch(explain(`cannot read ${name}`));
  await loadLegacyDecoders(blob, encoding);
  const opening = beginOpening(Object.assign(blob, { name }), CHARACTER_LIMIT, encoding);
  const result = await openingWorkflow.run('identify', { ...opening, keepsMarkup: raw });
  if (result.status !== 'finished') throw result.status === 'failed' ? result.error : new Error('cancelled');
  const { outcome } = result;
  if (outcome.kind === 'refused') throw new Error(`${name} ${outcome.reason}`);
  if (outcome.kind === 'audio') throw new Error(`${name} is a recording, not text; try sidetone listen`);
  if (outcome.isGuess) notice(`guessed that ${name} is ${ENCODINGS[outcome.encoding]}; --encoding overrules that`);
  if (outcome.leftOut) notice(`left out ${outcome.leftOut}; --raw keeps ${name} as it is`);
  if (outcome.content.trim() === '') notice(`${name} ${outcome.leftOut ? 'holds no text' : 'is empty'}`);
  return outcome.content;
}

/** Node's own tables are not the browsers': its EUC-KR, for one, lacks most of the syllables that Windows writes. */
async function loadLegacyDecoders(blob: Blob, encoding: string | undefined): Promise<void> {
  if (encoding === undefined && isUtf8(await blob.arrayBuffer())) return;
  useDecoder((await import('@exodus/bytes/encoding.js')).TextDecoder);
}

/** Reads only until it is past the limit, so that an endless pipe is refused too. */
async function readBlob(path: string | undefined): Promise<Blob> {
  const stream: Readable = path === undefined ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Uint8Array<ArrayBuffer>>) {
    chunks.push(chunk);
    if ((size += chunk.length) > mostBytesFor(CHARACTER_LIMIT)) break;
  }
  return new Blob(chunks);
}
