// Lists what the voice can say. Each phrase has a clip, which `.config/voice/make.js` makes.
import { prosignName } from '../letters.js';
import { WORDS } from '../word-list.js';

const named = (signs: string, names: string): Map<string, string> =>
  new Map(names.split(', ').map((name, index) => [signs[index], name]));

const A_TO_Z = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const SPELLING_WORDS = named(
  A_TO_Z,
  'alfa, bravo, charlie, delta, echo, foxtrot, golf, hotel, india, juliett, kilo, lima, mike, november, oscar, papa, ' +
    'quebec, romeo, sierra, tango, uniform, victor, whiskey, x-ray, yankee, zulu',
);
const SIGNS = named(
  '0123456789.,?/=+:\'-()"@!&;_$',
  'zero, one, two, three, four, five, six, seven, eight, nine, full stop, comma, question mark, slash, equals, plus, ' +
    'colon, apostrophe, hyphen, open bracket, close bracket, quotation mark, at sign, exclamation mark, ampersand, ' +
    'semicolon, underscore, dollar',
);
const PROSIGN = 'prosign';

/** The phrases are grouped into sets, within which a listener must be able to tell them apart. */
export const PHRASES = {
  spelling: [...SPELLING_WORDS.values(), ...SIGNS.values(), PROSIGN],
  names: [...A_TO_Z],
  words: WORDS.map((word) => word.toLowerCase()),
};

/** The phrases that name a letter, or undefined if the voice has none for it. */
export function phrasesFor(letter: string, usesNames: boolean): string[] | undefined {
  const say = (sign: string): string | undefined =>
    usesNames && SPELLING_WORDS.has(sign) ? sign : (SPELLING_WORDS.get(sign) ?? SIGNS.get(sign));
  const name = prosignName(letter);
  const phrases = name ? [PROSIGN, ...[...name].map(say)] : [say(letter)];
  return phrases.every((phrase) => phrase !== undefined) ? phrases : undefined;
}
