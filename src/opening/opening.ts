import { looksLikeMorse } from '../morse/decoding/looks-like-morse.js';
import { decodeBytes } from './encodings.js';
import { identify, type FileKind } from './file-kind.js';
import { isLongerThan, morseLimitFor, mostBytesFor } from './length-limit.js';
import { declaredEncoding } from './markup/declared-encoding.js';
import { isPage, takeText } from './markup/formats.js';
import { HEAD_BYTES, isUtf8, markedEncoding } from './unicode-forms.js';
import { Workflow } from './workflow.js';

/**
 * What the nodes share. The first two fields are given; a caller may overrule `encoding` and `keepsMarkup`. If
 * `keepsMarkup` is left undefined, markup is kept where nothing else would remain.
 */
export interface Opening {
  readonly file: Blob & { readonly name?: string };
  readonly characterLimit: number;
  encoding?: string;
  keepsMarkup?: boolean;
  isGuess?: boolean;
  isPage?: boolean;
  /** Judged by the file's start at first, and by the whole text once that is known. */
  isMorse?: boolean;
  declaredEncoding?: string;
  leftOut?: string;
  kind?: FileKind;
  bytes: Uint8Array;
  text: string;
}

export type Opened =
  | {
      readonly kind: 'text' | 'morse';
      readonly content: string;
      readonly encoding: string;
      readonly isGuess: boolean;
      /** Completes "Left out …". */
      readonly leftOut?: string;
    }
  | { readonly kind: 'audio' }
  /** `reason` follows the file's name: "notes.pdf is a PDF document, not plain text". */
  | { readonly kind: 'refused'; readonly reason: string };

export type OpeningNode =
  | 'identify'
  | 'isAudio'
  | 'isText'
  | 'isTooLarge'
  | 'readBytes'
  | 'isEncodingKnown'
  | 'guessEncoding'
  | 'decodeText'
  | 'takeText'
  | 'isTooLong'
  | 'isMorse';

// A saved page is mostly markup.
const MOST_PAGE_BYTES = 16_000_000;
// Typed alone, `...` is taken for punctuation. As a whole file it is the Morse of one letter.
const ONE_SYMBOL = /^[.·−-]+\n$/;

export function beginOpening(file: Blob, characterLimit: number, encoding?: string): Opening {
  return { file, characterLimit, encoding, bytes: new Uint8Array(), text: '' };
}

/** From a file to its content. Start at `identify`, or at `decodeText` to read the same bytes another way. */
export const openingWorkflow = new Workflow<Opening, OpeningNode, Opened>({
  identify: {
    async work(opening) {
      const head = await bytesOf(opening.file.slice(0, HEAD_BYTES));
      opening.kind = await identify(opening.file);
      opening.encoding ??= markedEncoding(head);
      const start = decodeBytes(head, opening.encoding ?? 'utf-8');
      opening.isPage = isPage(start, opening.file.name ?? '');
      opening.isMorse = looksLikeMorse(start);
      if (opening.isPage || /^\s*</.test(start)) opening.declaredEncoding = declaredEncoding(start);
    },
    next: 'isAudio',
  },
  isAudio: { ask: ({ kind }) => kind?.family === 'audio', yes: () => ({ kind: 'audio' }), no: 'isText' },
  isText: {
    ask: ({ kind, encoding }) => kind?.family === 'text' || (kind?.family === 'unknown' && encoding !== undefined),
    yes: 'isTooLarge',
    no: ({ kind }) => ({ kind: 'refused', reason: `is ${kind?.description}, not plain text` }),
  },
  isTooLarge: {
    ask: (opening) =>
      opening.file.size > Math.max(mostBytesFor(limitOf(opening)), opening.isPage ? MOST_PAGE_BYTES : 0),
    yes: tooLong,
    no: 'readBytes',
  },
  readBytes: {
    async work(opening) {
      opening.bytes = await bytesOf(opening.file);
      // An editor that saves a page as UTF-8 leaves the old declaration in it.
      opening.encoding ??= isUtf8(opening.bytes) ? 'utf-8' : opening.declaredEncoding;
    },
    next: 'isEncodingKnown',
  },
  isEncodingKnown: { ask: ({ encoding }) => encoding !== undefined, yes: 'decodeText', no: 'guessEncoding' },
  guessEncoding: {
    async work(opening) {
      const { guessEncoding } = await import('./guess-encoding.js');
      opening.encoding = guessEncoding(opening.bytes);
      opening.isGuess = true;
    },
    next: 'decodeText',
  },
  decodeText: {
    work: (opening) => (opening.text = decodeBytes(opening.bytes, opening.encoding ?? 'utf-8')),
    next: 'takeText',
  },
  takeText: {
    async work(opening) {
      const { file, text, keepsMarkup } = opening;
      const taken = keepsMarkup ? undefined : await takeText(text, file.name ?? '');
      const leavesNothing = keepsMarkup === undefined && taken?.text.trim() === '';
      Object.assign(opening, { leftOut: undefined }, leavesNothing ? { keepsMarkup: true } : taken);
      opening.isMorse = looksLikeMorse(opening.text) || ONE_SYMBOL.test(opening.text);
    },
    next: 'isTooLong',
  },
  isTooLong: { ask: (opening) => isLongerThan(opening.text, limitOf(opening)), yes: tooLong, no: 'isMorse' },
  isMorse: { ask: ({ isMorse = false }) => isMorse, yes: contentAs('morse'), no: contentAs('text') },
});

function contentAs(kind: 'text' | 'morse'): (opening: Opening) => Opened {
  return ({ text, encoding = 'utf-8', isGuess = false, leftOut }) => ({
    kind,
    content: text,
    encoding,
    isGuess,
    leftOut,
  });
}

function limitOf({ characterLimit, isMorse }: Opening): number {
  return isMorse ? morseLimitFor(characterLimit) : characterLimit;
}

function tooLong(opening: Opening): Opened {
  const limit = limitOf(opening).toLocaleString('en');
  return { kind: 'refused', reason: `is too large: it holds more than ${limit} characters` };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}
