import { INVISIBLE } from '../text/graphemes.js';
import type { StretchMap } from '../text/stretch-map.js';

/** The insides of two character classes. ㆍ and ㅡ are keys of a Korean phone. */
export const DOT_SIGNS = '.·•∙・･*⋅●◦○‧∗。⚫⬤▪▄■█ㆍᆞ';
export const DASH_SIGNS = '\\p{Dash}_▬─━ー➖ㅡᅳ一';
export const EM_DASH = '—';
export const EN_DASH = '–';

/** What parts marks. `/`, `|` and `\` stand for their look-alikes too, and `,` for a semicolon. */
export type Separator = '/' | '|' | '\\' | ',' | 'stop';

export type Meaning =
  | { readonly is: 'marks'; readonly code: string }
  | { readonly is: 'separator'; readonly sign: Separator }
  | { readonly is: 'brace' }
  /** The last three are skipped. A line break tag parts words, and so does an emoji beside a space. */
  | { readonly is: 'nothing' | 'stray' | 'emoji' | 'break' };

/** The stretches of the input that mean something other than their graphemes would. */
export type Overrides = StretchMap<Meaning>;

export const STRAY: Meaning = { is: 'stray' };
export const NOTHING: Meaning = { is: 'nothing' };

const DOT = new RegExp(`^[${DOT_SIGNS}]$`, 'u');
const DASH = new RegExp(`^[${DASH_SIGNS}]$`, 'u');
const SEPARATORS: readonly (readonly [RegExp, Separator])[] = [
  [/^[/⁄∕]$/, '/'],
  [/^[|¦│]$/, '|'],
  [/^\\$/, '\\'],
  [/^[,;、]$/, ','],
];
const INVISIBLES = new RegExp(INVISIBLE, 'gu');

export function marks(code: string): Meaning {
  return { is: 'marks', code };
}

export function meaningOf(grapheme: string): Meaning {
  const visible = grapheme.replace(INVISIBLES, '');
  if (/^(?![⚫⬤▪➖])\p{ExtPict}/u.test(visible)) return { is: 'emoji' };
  if (visible.length > 2) return STRAY;
  const plain = visible.normalize('NFKC').replace('⋯', '...');
  if (plain === '') return NOTHING;
  if (/^\.+$/.test(plain)) return marks(plain);
  if (DOT.test(plain)) return marks('.');
  if (DASH.test(plain)) return marks('-');
  if (plain === '{' || plain === '}') return { is: 'brace' };
  if (plain === '‖') return { is: 'separator', sign: 'stop' };
  const [, sign] = SEPARATORS.find(([pattern]) => pattern.test(plain)) ?? [];
  return sign ? { is: 'separator', sign } : STRAY;
}
