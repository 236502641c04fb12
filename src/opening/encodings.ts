import { TextBuilder } from '../morse/text/text-builder.js';

/** The encodings on offer, by their WHATWG names. Of the legacy ones, an earlier one wins a tie. */
export const ENCODINGS: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'utf-32le': 'UTF-32 LE',
  'utf-32be': 'UTF-32 BE',
  'windows-1252': 'Windows-1252 (Western)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'koi8-r': 'KOI8-R (Russian)',
  shift_jis: 'Shift JIS (Japanese)',
  'euc-kr': 'EUC-KR (Korean)',
  'euc-jp': 'EUC-JP (Japanese)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-874': 'Windows-874 (Thai)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1257': 'Windows-1257 (Baltic)',
  'windows-1258': 'Windows-1258 (Vietnamese)',
  'koi8-u': 'KOI8-U (Ukrainian)',
  ibm866: 'DOS 866 (Cyrillic)',
  macintosh: 'Mac Roman (Western)',
  'iso-8859-2': 'ISO 8859-2 (Central European)',
  'iso-8859-5': 'ISO 8859-5 (Cyrillic)',
  'iso-8859-6': 'ISO 8859-6 (Arabic)',
  'iso-8859-7': 'ISO 8859-7 (Greek)',
  'iso-8859-15': 'ISO 8859-15 (Western)',
  'iso-2022-jp': 'ISO-2022-JP (Japanese)',
  gb18030: 'GB 18030 (Chinese)',
  big5: 'Big5 (Chinese)',
};

/** The WHATWG name for any usual label, such as `latin1` or `SJIS`. Undefined if there is no decoder for it. */
export function encodingNamed(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  if (name === 'utf-32le' || name === 'utf-32be') return name;
  const spellings = [
    name,
    name.replace(/^utf(\d\d)/, 'utf-$1'),
    name.replace(/^latin-/, 'latin'),
    name.replace('cp', 'windows-'),
  ];
  for (const spelling of [...spellings, name.replace('cp932', 'sjis').replace(/^(ms949|uhc)$/, 'euc-kr')]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // Try the next spelling.
    }
  }
  return undefined;
}

// eslint-disable-next-line no-control-regex -- a terminal's codes start with ESC
const COLOUR_CODES = /\x1b\[[\d;]*[mK]/g;

/** Bytes as text, with `\n` line ends, and without a byte-order mark or a terminal's colour codes. */
export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  const text = encoding.startsWith('utf-32')
    ? decodeUtf32(bytes, encoding.endsWith('le'))
    : decodeWhole(bytes, encoding);
  return withLineFeeds(text.replace(/^\ufeff/, '')).replace(COLOUR_CODES, '');
}

/** `replace` would need hundreds of megabytes for a file with millions of lines. */
function withLineFeeds(text: string): string {
  const lines = new TextBuilder();
  let start = 0;
  for (let end; (end = text.indexOf('\r', start)) >= 0; start = end + (text[end + 1] === '\n' ? 2 : 1)) {
    lines.add(`${text.slice(start, end)}\n`);
  }
  return lines.take() + text.slice(start);
}

let Decoder = TextDecoder;

/** For a platform whose own decoder departs from the WHATWG standard. */
export function useDecoder(standard: typeof TextDecoder): void {
  Decoder = standard;
}

function decodeWhole(bytes: Uint8Array, encoding: string): string {
  const decoder = new Decoder(encoding);
  // In one call, some Node releases read Windows-1252 as Latin-1, which loses its quotes and dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const text = new TextBuilder();
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = view.getUint32(offset, littleEndian);
    text.add(String.fromCodePoint(codePoint > 0x10ffff ? 0xfffd : codePoint));
  }
  return text.take();
}
