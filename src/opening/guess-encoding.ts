import { analyse } from 'chardet';
import { decodeBytes, encodingNamed, ENCODINGS } from './encodings.js';

const SAMPLE_BYTES = 32_768;

/** Things that a wrong encoding makes and writers do not. */
const ODDITIES: readonly RegExp[] = [
  /(?![\t-\r])[\ufffd\p{Cc}\p{Co}\u2500-\u25ff]/gu,
  /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}[A-Z]|(?<=\p{Lu})(?![A-Z])\p{Lu}(?=\p{Ll})/gu,
  /(?<=[A-Za-z])(?!\p{Script=Latin})\p{L}|(?!\p{Script=Latin})\p{L}(?=[A-Za-z])/gu,
  /(?<=[À-ɏ]{2})[À-ɏ]/gu,
  /(?<=\p{L})[\p{S}\p{No}§¶†‡‰‚„‹¡¿«“](?<![ -~])|(?![ -~])[\p{S}\p{No}§¶†‡‰›»”](?=\p{L})/gu,
  /(?<![\p{L}\p{M}])\p{M}|[ךםןףץςة](?=\p{L})|[\uff61-\uff9f]/gu,
];

// chardet names the ISO subset where the bytes allow; the Windows superset is what such files were saved in.
const SAME_LETTERS: Readonly<Partial<Record<string, readonly string[]>>> = {
  'iso-8859-2': ['windows-1250'],
  'windows-1250': ['iso-8859-2'],
  'iso-8859-7': ['windows-1253'],
  'iso-8859-8': ['windows-1255'],
  'koi8-r': ['koi8-u'],
  'windows-1252': ['macintosh'],
};

/**
 * The likeliest encoding of what is not clean Unicode. chardet knows each language's common letter groups, but needs a few lines to be
 * sure, so each reading also loses points for what is odd in it.
 */
export function guessEncoding(bytes: Uint8Array): string {
  // Legacy text hardly ever forms valid UTF-8 by chance, so this is UTF-8 with a few damaged bytes.
  const asUtf8 = decodeBytes(bytes, 'utf-8').replace(/[^\u0080-\uffff]+/g, '');
  if (asUtf8.replaceAll('\ufffd', '').length > (2 / 3) * asUtf8.length) return 'utf-8';

  const firstTelling = Math.max(0, bytes.findIndex((byte) => byte > 0x7f || byte === 0x1b) - 256);
  const sample = bytes.subarray(firstTelling, firstTelling + SAMPLE_BYTES);
  const confidences = new Map<string, number>();
  for (const { name, confidence } of analyse(sample)) {
    const encoding = encodingNamed(name) ?? name;
    for (const each of [encoding, ...(SAME_LETTERS[encoding] ?? [])]) {
      confidences.set(each, Math.max(confidence, confidences.get(each) ?? 0));
    }
  }
  const telling = Math.max(1, sample.filter((byte) => byte > 0x7f).length);
  const scored = Object.keys(ENCODINGS)
    .filter((encoding) => !encoding.startsWith('utf') && encodingNamed(encoding))
    .map((encoding, rank) => {
      const text = decodeBytes(sample, encoding);
      const oddities = ODDITIES.reduce((sum, oddity) => sum + (text.match(oddity)?.length ?? 0), 0);
      const kana = text.match(/[ぁ-ヶ]/g)?.length ?? 0;
      const capitals = text.match(/(?![A-Z])\p{Lu}/gu)?.length ?? 0;
      return {
        encoding,
        score: (confidences.get(encoding) ?? 0) - rank + (60 * kana - 300 * oddities - 10 * capitals) / telling,
      };
    });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).encoding;
}
