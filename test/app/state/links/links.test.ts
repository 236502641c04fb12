import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLink } from '../../../../src/app/state/links/links.js';
import { writeLink } from '../../../../src/app/state/links/write-link.js';

test('every part is optional', () => {
  expect(readLink('')).toEqual({ settings: {}, problems: [] });
  expect(readLink('#text=a+b%20c')).toEqual({ draft: { kind: 'text', content: 'a b c' }, settings: {}, problems: [] });
  expect(readLink('#wpm=25&farnsworth=10&word-spacing=2,5&pitch=700&alphabet=Greek').settings).toEqual({
    wpm: 25,
    farnsworth: 10,
    wordSpacing: 2.5,
    pitch: 700,
    alphabet: 'greek',
  });
});

test('each bad value counts as missing, and is named', () => {
  const { draft, settings, problems } = readLink('#text=100%&wpm=fast&farnsworth=30&pitch=5&alphabet=x');
  expect(draft.content).toBe('100%');
  expect(settings).toEqual({});
  expect(problems.join()).toMatch(/“fast” is not from 5 to 60.*“30” is not from 3 to 20.*“5”.*“x”/);
});

test('a link past the limit changes nothing', () => {
  expect(readLink(`#wpm=30&text=${'a'.repeat(200_001)}`)).toEqual({
    settings: {},
    problems: [expect.stringMatching(/200,000/)],
  });
});

test('any text survives a link', () => {
  const settings = { wpm: 25, farnsworth: 10, wordSpacing: 3, pitch: 700, alphabet: 'russian', plainLetters: true };
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('text', 'morse'), (content, kind) => {
      const { hash } = new URL(`https://example.org/#${writeLink({ kind, content }, settings)}`);
      expect(readLink(hash)).toEqual({ draft: { kind, content }, settings, problems: [] });
    }),
  );
});

test.each(['.', ',', ').', '?!', '…', '。', '”'])('a link opens the same with “%s” after it', (punctuation) => {
  const settings = { wpm: 25, farnsworth: null, wordSpacing: 1, pitch: 700, alphabet: 'russian', plainLetters: false };
  const draft = { kind: 'morse', content: '-- .. .-.' } as const;
  const written = [settings, { ...settings, plainLetters: true }].map((each) => `#${writeLink(draft, each)}`);
  for (const link of [...written, '#text=hi&word-spacing=2.5', '#text=hi&wpm=12']) {
    expect(readLink(link + punctuation)).toEqual({ ...readLink(link), problems: [] });
  }
});

test('punctuation at the end of the text or the Morse belongs to it', () => {
  expect(readLink('#wpm=12&text=Stop.').draft.content).toBe('Stop.');
  expect(readLink('#morse=...+---+...').draft.content).toBe('... --- ...');
});

test('a link that is cut anywhere in a long message says so, and one that was edited by hand does not', () => {
  const settings = { wpm: 20, farnsworth: null, wordSpacing: 1, pitch: 600, alphabet: 'auto', plainLetters: false };
  const content = 'Meet me at the café at nine, but do not bring the dog';
  const link = `#${writeLink({ kind: 'text', content }, settings)}`;
  for (let end = link.indexOf('Meet'); end < link.indexOf('&wpm'); end++) {
    expect(readLink(link.slice(0, end)).draft.incomplete).toEqual({ cause: 'cut-link' });
  }
  expect(readLink(link).draft).toEqual({ kind: 'text', content });
  expect(readLink(link.replace('nine', 'ten')).draft.incomplete).toBeUndefined();
});
