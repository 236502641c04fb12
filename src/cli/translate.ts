import { decode, type Decoding } from '../morse/decoding/decode.js';
import { encode } from '../morse/encoding/encode.js';
import type { EncodedMessage } from '../morse/model.js';
import { GUESS_WORDING } from '../morse/decoding/read-morse.js';
import { notice } from './failure.js';
import { reportProblems, type InputOptions } from './input.js';

export interface TextOptions extends InputOptions {
  readonly plainLetters?: boolean;
}

export function encodeWithNotices(text: string, options: TextOptions): EncodedMessage {
  const { message, skipped } = encode(text, options);
  reportProblems('skipped characters that have no Morse code', skipped, options);
  return message;
}

export function decodeWithNotices(morse: string, options: InputOptions): Decoding {
  const decoding = decode(morse, options);
  for (const { kind } of decoding.guesses) notice(`guessed that ${GUESS_WORDING[kind]}`);
  reportProblems('skipped characters that are not Morse', decoding.skipped, options);
  reportProblems('unknown codes, shown as #', decoding.unknown, options);
  return decoding;
}
