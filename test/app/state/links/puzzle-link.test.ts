import { expect, test } from 'vitest';
import { readPuzzleLink, writePuzzleLink } from '../../../../src/app/state/links/puzzle-link.js';

const draft = { kind: 'text', content: 'Тайна? Yes~~>' } as const;
const settings = { wpm: 25, farnsworth: 10, wordSpacing: 2, pitch: 700, alphabet: 'russian', plainLetters: true };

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
