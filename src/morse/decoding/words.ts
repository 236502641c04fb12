import type { Alphabet } from '../alphabets/alphabet.js';
import { CHINESE_PUNCTUATION, GROUP_LENGTH, HAN } from '../alphabets/telegraph/chinese.js';
import { TextBuilder } from '../text/text-builder.js';

const GROUP = new RegExp(`\\d{${GROUP_LENGTH}}`, 'g');
const BRACKETED_NUMBER = /\((\d+)\)/g;
// Not those inside a number or an address.
const OUTER_SIGNS = /^\W|(?<![A-Z])\W$/g;
const CHINESE = `${HAN.source}|[${Object.values(CHINESE_PUNCTUATION).join('')}]`;
const [STARTS_CHINESE, ENDS_CHINESE] = [new RegExp(`^(?:${CHINESE})`, 'u'), new RegExp(`(?:${CHINESE})$`, 'u')];

/** The characters of a word of telegraph code, or undefined if it is not one, or a group has no character. */
export function charactersOf(word: string, { telegraph }: Alphabet): string[] | undefined {
  if (!telegraph || word.length % GROUP_LENGTH !== 0 || !/^\d+$/.test(word)) return undefined;
  const characters = (word.match(GROUP) ?? []).map(telegraph.characterOf);
  return characters.every((character) => character !== undefined) ? characters : undefined;
}

/** Puts decoded words together as the alphabet's language writes them. */
export class WordJoiner {
  readonly #text = new TextBuilder();
  /** The last character, which may take two code units. */
  #ending = '';

  constructor(private readonly alphabet: Alphabet) {}

  add(word: string): void {
    if (word === '') return;
    const written = this.alphabet.telegraph ? this.#inChinese(word) : word;
    if (this.#ending !== '' && this.#needsSpaceBefore(written)) this.#text.add(' ');
    this.#text.add(written);
    this.#ending = written.slice(-2);
  }

  take(): string {
    return this.#text.take();
  }

  /** A number loses the brackets that kept it from being read as characters, and punctuation is full width. */
  #inChinese(word: string): string {
    const plain = word.replace(BRACKETED_NUMBER, (whole, digits: string) =>
      digits.length % GROUP_LENGTH === 0 ? digits : whole,
    );
    if (!ENDS_CHINESE.test(this.#ending)) return plain;
    return plain.replace(OUTER_SIGNS, (sign) => CHINESE_PUNCTUATION[sign] ?? sign);
  }

  /** Chinese has no spaces, except beside a word in Latin letters. */
  #needsSpaceBefore(word: string): boolean {
    if (!this.alphabet.telegraph) return true;
    if (ENDS_CHINESE.test(this.#ending)) return /^[A-Z]/.test(word);
    return !STARTS_CHINESE.test(word) || /[A-Z]$/.test(this.#ending);
  }
}
