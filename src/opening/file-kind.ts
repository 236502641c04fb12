import { readBytes, type ByteSource } from '../signal/media/byte-source.js';
import { findFrames, skipTags } from './audio-frames.js';
import { HEAD_BYTES, isBinary } from './unicode-forms.js';

/** What a file is, by its content and never its name. */
export interface FileKind {
  /** `unknown` may still be text, in an encoding that only its owner can name. */
  readonly family: 'text' | 'audio' | 'other' | 'unknown';
  /** As in "This is a PDF document". */
  readonly description: string;
  /** A video is of the audio family, and the same form may hold sound alone. A GIF is a picture. */
  readonly mayHavePictures?: boolean;
  /** For audio and GIF: its usual extension in capitals. */
  readonly format?: string;
  /** For audio: where it begins, if something else comes first. */
  readonly start?: number;
}

// Formats that are written in readable characters, and are still not plain text.
const TEXT_LIKE: readonly (readonly [RegExp, string])[] = [
  [/^\s*%PDF-\d/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^%!PS/, 'a PostScript document'],
  [/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/, 'a picture (SVG)'],
];

// No text starts like these, though a flat picture or a steady tone can be coded as bytes that pass for letters.
const MEDIA_SIGNATURE =
  /^(\0[^]{3}(ftyp|moov|mdat|wide)|\cZE\xdf\xa3|(OggS|fLaC)\0|RIFF[^]{4}AVI LIST|GIF8[79]a[^]*\0)/;

// Recordings that are known by their first bytes alone. `file-type` lacks most, and quiet samples can pass for text or
// for the frames of an MP3.
const RECORDING_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(RIFF|RIFX|RF64|BW64)[^]{4}WAVE(fmt |[^]*\0)/, 'WAV'],
  [/^riff\.\x91\xcf/, 'W64'],
  [/^FORM[^]{4}AIF[FC][^]*\0/, 'AIFF'],
  [/^FORM\0[^]{3}8SVX/, '8SVX'],
  [/^caff\0/, 'CAF'],
  [/^\.snd\0/, 'AU'],
  [/^#!AMR(-WB)?\n/, 'AMR'],
  [/^[^]?#!SILK_V3/, 'SILK'],
  [/^NIST_1A\n +\d+\n/, 'SPHERE'],
  [/^TTA1[^]\0/, 'TTA'],
  [/^\.RMF\0|^\.ra\xfd/, 'RealMedia'],
  [/^[\0-\b]ds[s2]/, 'DSS'],
];

export async function identify(file: ByteSource): Promise<FileKind> {
  const head = await readBytes(file, 0, HEAD_BYTES);
  const opening = new TextDecoder().decode(head.subarray(0, 1024));
  const textLike = TEXT_LIKE.find(([pattern]) => pattern.test(opening));
  if (textLike) return { family: 'other', description: textLike[1] };
  const signature = String.fromCharCode(...head.subarray(0, 20));
  const known = RECORDING_SIGNATURES.find(([pattern]) => pattern.test(signature));
  if (known) return recording(known[1]);

  const afterTags = await skipTags(file);
  const isTagged = opening.startsWith('ID3') && afterTags > 0;
  const frames = await findFrames(file, afterTags);
  // Other signatures come second, since ordinary text can start with one: "BM" marks a bitmap.
  if (!MEDIA_SIGNATURE.test(signature) && !isBinary(head) && !isTagged && !frames)
    return { family: 'text', description: 'text' };

  const start = isTagged ? afterTags : 0;
  const { fileTypeFromBuffer } = await import('file-type/core');
  const type = await fileTypeFromBuffer(await readBytes(file, start, HEAD_BYTES)).catch(() => undefined);
  const format = type?.ext.toUpperCase() ?? '';
  // A video or an archive may hold such frames too, and is known by its own signature.
  const isWeakSignature = !type || /^(MP[123]|AAC)$/.test(format) || (afterTags > 0 && frames?.start === afterTags);
  if (frames && isWeakSignature) return recording(frames.format, frames.start);
  if (!type) return isTagged ? recording('MP3') : { family: 'unknown', description: 'binary data' };
  if (/^video\//.test(type.mime)) return { ...recording(format, start), mayHavePictures: true };
  if (/^audio\/|\/ogg|ms-asf/.test(type.mime)) return recording(format, start);
  if (format === 'GIF') return { family: 'other', description: 'a picture (GIF)', format, mayHavePictures: true };
  if (type.mime.startsWith('image/')) return { family: 'other', description: `a picture (${format})` };
  const isDocument = /document|cfb|epub/.test(type.mime);
  return { family: 'other', description: isDocument ? `a document (${format})` : `a binary file (${format})` };
}

function recording(format: string, start = 0): FileKind {
  return { family: 'audio', description: `a recording (${format})`, format, start };
}
