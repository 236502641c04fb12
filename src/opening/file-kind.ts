import { isBinary } from './unicode-forms.js';

/** What a file is, by its content and never its name. */
export interface FileKind {
  readonly family: 'text' | 'audio' | 'other';
  /** As in "This is a PDF document". */
  readonly description: string;
}

// Formats that are written in readable characters, and are still not plain text.
const TEXT_LIKE: readonly (readonly [RegExp, string])[] = [
  [/^\s*%PDF-\d/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^%!PS/, 'a PostScript document'],
  [/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/, 'a picture (SVG)'],
];

export async function identify(head: Uint8Array): Promise<FileKind> {
  const start = new TextDecoder().decode(head.subarray(0, 1024));
  const textLike = TEXT_LIKE.find(([pattern]) => pattern.test(start));
  if (textLike) return { family: 'other', description: textLike[1] };
  // A quiet WAV file can pass for text.
  if (/^(RIFF|RF64)[^]{1,4}WAVEfmt /.test(start)) return { family: 'audio', description: 'a recording (WAV)' };
  // Signatures come second, since ordinary text can start with one: "BM" marks a bitmap.
  if (!isBinary(head)) return { family: 'text', description: 'text' };

  if (start.startsWith('ID3')) return { family: 'audio', description: 'a recording (MP3)' };
  const { fileTypeFromBuffer } = await import('file-type/core');
  const type = await fileTypeFromBuffer(head).catch(() => undefined);
  if (!type) return { family: 'other', description: 'binary data' };
  const format = type.ext.toUpperCase();
  if (/^(audio|video)\/|\/ogg/.test(type.mime)) return { family: 'audio', description: `a recording (${format})` };
  if (type.mime.startsWith('image/')) return { family: 'other', description: `a picture (${format})` };
  const isDocument = /document|cfb|epub/.test(type.mime);
  return { family: 'other', description: isDocument ? `a document (${format})` : `a binary file (${format})` };
}
