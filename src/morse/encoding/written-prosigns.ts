import { prosignOf, PROSIGNS } from '../alphabets/prosigns.js';
import type { Letter } from '../alphabets/letter.js';

const KNOWN = PROSIGNS.flatMap(({ name, alias }) => (alias ? [name, alias] : name)).join('|');
const FORMS = [
  '[<＜]([A-ZＡ-Ｚ]{2,4})[>＞]',
  `\\[(${KNOWN})\\]`,
  // Not in a path or a formula.
  `(?<![A-Z:])[\\^\\\\](${KNOWN})(?![\\p{L}\\d]|\\\\(?!${KNOWN}))`,
  '((?:[A-Z]\\u0305){2,4}|[A-Z]\\u035e[A-Z])',
];
const PROSIGN = new RegExp(FORMS.join('|'), 'iuy');

/** The prosign written at a place as `<AR>`, `[AR]`, `^AR`, `\ar` or with a line over it. */
export function matchProsign(text: string, start: number): { prosign: Letter; end: number } | undefined {
  const first = text.charCodeAt(start);
  const second = start + 1 < text.length ? text.charCodeAt(start + 1) : 0;
  const mayOpen = first === 0x3c || first === 0xff1c || (first >= 0x5b && first <= 0x5e);
  if (!mayOpen && second !== 0x305 && second !== 0x35e) return undefined;
  PROSIGN.lastIndex = start;
  const name = PROSIGN.exec(text)?.slice(1).join('');
  if (name === undefined) return undefined;
  return { prosign: prosignOf(name.normalize('NFKC').toUpperCase().replace(/\W/g, '')), end: PROSIGN.lastIndex };
}
