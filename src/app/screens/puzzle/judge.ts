import { distance } from 'fastest-levenshtein';
import { encode, type Encoding } from '../../../morse/encoding/encode.js';
import { codeOf } from '../../../morse/helpers/symbols.js';

export interface Verdict {
  readonly kind: 'right' | 'near' | 'wrong';
  /** How many letters would have to be changed, added or dropped. */
  readonly lettersOff: number;
}

type Sent = Pick<Encoding, 'message' | 'positions'>;

const NEAR_SHARE = 0.25;
// Some is sent as digits, as % is, so its codes do not tell it.
const PUNCTUATION = /\p{P}/gu;

/** Compares letters by their codes, since the solver heard no more. Case, accents, spaces and punctuation do not count. */
export function judge(secret: Sent & { readonly text: string; readonly alphabet: string }, answer: string): Verdict {
  const isWanted = secret.positions.some(({ letter }) => isLetter(letter)) ? isLetter : (): boolean => true;
  const codes: string[] = [];
  // One character for each distinct code, which is what the edit distance compares.
  const spell = ({ message, positions }: Sent): string =>
    message.encodedTerms
      .flatMap(({ symbols }) => symbols.map(codeOf))
      .filter((_, index) => isWanted(positions[index].letter))
      .map((code) => String.fromCharCode(codes.indexOf(code) + 1 || codes.push(code)))
      .join('');
  const spellText = (text: string, plainLetters: boolean): string =>
    spell(encode(text, { alphabet: secret.alphabet, plainLetters }));
  const wanted = spell(secret);
  const plainly = (text: string): string => spellText(text.replace(PUNCTUATION, ''), true);
  const lettersOff = Math.min(
    distance(wanted, spellText(answer, false)),
    distance(spellText(secret.text, true) || wanted, spellText(answer, true)),
    distance(plainly(secret.text) || wanted, plainly(answer)),
  );
  const isNear = lettersOff < wanted.length && lettersOff <= Math.max(1, Math.round(NEAR_SHARE * wanted.length));
  return { kind: lettersOff === 0 && wanted !== '' ? 'right' : isNear ? 'near' : 'wrong', lettersOff };
}

function isLetter(letter: string): boolean {
  return /[\p{L}\p{M}\p{N}゛゜]/u.test(letter);
}
