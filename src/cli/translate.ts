import { decode, type Decoding } from '../morse/decoding/decode.js';
import '../morse/alphabets/telegraph/books.js';
import { adviseOn } from '../morse/encoding/advice.js';
import { encode } from '../morse/encoding/encode.js';
import type { EncodedMessage } from '../morse/model.js';
import { GUESS_WORDING } from '../morse/decoding/guesses.js';
import { joinAdjacent } from '../morse/text/excerpts.js';
import { notice } from './failure.js';
import { reportProblems, type InputOptions } from './input.js';

export interface TextOptions extends InputOptions {
  readonly plainLetters?: boolean;
}

export function encodeWithNotices(text: string, options: TextOptions): EncodedMessage {
  const { message, skipped } = encode(text, options);
  const advice = adviseOn(skipped, text);
  if (advice) notice(advice);
  reportProblems('skipped characters that have no Morse code', skipped, options);
  return message;
}

export function decodeWithNotices(morse: string, options: InputOptions): Decoding {
  const decoding = decode(morse, options);
  for (const { kind } of decoding.guesses) notice(`guessed that ${GUESS_WORDING[kind]}`);
  reportProblems('skipped characters that are not Morse', joinAdjacent(decoding.skipped, /\p{L}/u), options);
  reportProblems('unknown codes, shown as #', decoding.unknown, options);
  if (decoding.unknown.length > 0 || morse.includes('—') || (decoding.text === '' && decoding.skipped.length > 0))
    notice('sidetone solve tries other ways to read it');
  return decoding;
}
