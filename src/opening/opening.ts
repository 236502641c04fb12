import { looksLikeMorse } from '../morse/decoding/looks-like-morse.js';
import { decodeBytes } from './encodings.js';
import { identify, type FileKind } from './file-kind.js';
import { isLongerThan, mostBytesFor } from './length-limit.js';
import { PAGE_START, takeText } from './markup/formats.js';
import { HEAD_BYTES, isUtf8, markedEncoding } from './unicode-forms.js';
import { Workflow } from './workflow.js';

/** What the nodes share. The first two fields are given; a caller may overrule `encoding` and `keepsMarkup`. */
export interface Opening {
  readonly file: Blob & { readonly name?: string };
  readonly characterLimit: number;
  encoding?: string;
  keepsMarkup?: boolean;
  isGuess?: boolean;
  isPage?: boolean;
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
      opening.isPage = PAGE_START.test(new TextDecoder().decode(head));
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
    ask: ({ file, characterLimit, isPage }) =>
      file.size > Math.max(mostBytesFor(characterLimit), isPage ? MOST_PAGE_BYTES : 0),
    yes: tooLong,
    no: 'readBytes',
  },
  readBytes: {
    async work(opening) {
      opening.bytes = await bytesOf(opening.file);
      opening.encoding ??= isUtf8(opening.bytes) ? 'utf-8' : undefined;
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
      Object.assign(opening, { leftOut: undefined }, taken);
    },
    next: 'isTooLong',
  },
  isTooLong: { ask: ({ text, characterLimit }) => isLongerThan(text, characterLimit), yes: tooLong, no: 'isMorse' },
  isMorse: { ask: ({ text }) => looksLikeMorse(text), yes: contentAs('morse'), no: contentAs('text') },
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

function tooLong({ characterLimit }: Opening): Opened {
  return {
    kind: 'refused',
    reason: `is too large: it holds more than ${characterLimit.toLocaleString('en')} characters`,
  };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}
