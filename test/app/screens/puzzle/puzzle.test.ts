import { expect, test } from 'vitest';
import { judge } from '../../../../src/app/screens/puzzle/judge.js';
import { readPuzzleLink, writePuzzleLink } from '../../../../src/app/state/navigation/puzzle-link.js';
import { encode } from '../../../../src/morse/encoding/encode.js';

const draft = { kind: 'text', content: 'Тайна? Yes~~>' } as const;
const settings = { wpm: 25, farnsworth: 10, pitch: 700, alphabet: 'russian', plainLetters: true };

test('a link opens whole, also with a full stop after it, and says so wherever it was cut', () => {
  const link = writePuzzleLink(draft, settings).toString();
  for (const whole of [link, `${link}.`]) expect(readPuzzleLink(whole)).toEqual({ draft, settings, problems: [] });
  for (let length = 'puzzle'.length; length < link.length; length++)
    expect(readPuzzleLink(link.slice(0, length)), `${length}`).toBe('cut short');
});

test('a link without a length still opens, and a cut inside a byte is noticed', () => {
  expect(readPuzzleLink('#puzzle=dGV4dDpzZWNyZXQ&wpm=12&pitch=600&alphabet=auto')).toMatchObject({
    draft: { content: 'secret' },
    settings: { wpm: 12 },
  });
  expect(readPuzzleLink(`#puzzle=${btoa('morse:.-')}`)).toMatchObject({ draft: { kind: 'morse', content: '.-' } });
  expect(readPuzzleLink('#puzzle=dGV4dDpzZWNyZX')).toBe('cut short');
  expect(readPuzzleLink('#puzzle=%%%')).toBe('damaged');
});

test.each([
  ['Hello, World!', 'hello world', 'right'],
  ['well-known', 'Well known.', 'right'],
  ['I’m here', 'im here', 'right'],
  ['Привет!', 'привет', 'right'],
  ['?!', '?!', 'right'],
  ['?!', '', 'wrong'],
  ['Hello world', 'helo wordl', 'near'],
  ['Café', 'cafe', 'right'],
  ['SOS', 'SOT', 'near'],
  ['E', 'T', 'wrong'],
  ['Hello world', 'hello', 'wrong'],
])('for “%s”, “%s” is %s', (secret, answer, kind) => {
  expect(judge({ ...encode(secret), text: secret }, answer).kind).toBe(kind);
});
