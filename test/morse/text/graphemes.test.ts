import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphemeEnd } from '../../../src/morse/text/graphemes.js';

function graphemesOf(text: string): string[] {
  const graphemes = [];
  for (let start = 0; start < text.length;) graphemes.push(text.slice(start, (start = graphemeEnd(text, start))));
  return graphemes;
}

const segmentsOf = (text: string) => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);

test.each([
  'a🎂b',
  '👩🏽‍💻 👨‍👩‍👧',
  '🇯🇵🇫🇷🇩',
  '🏴󠁧󠁢󠁳󠁣󠁴󠁿🏴',
  '1️⃣ ❤️',
  'Zoë ệ'.normalize('NFD'),
  '한국'.normalize('NFD'),
  'น้ำ ｶﾞ',
  'नमस्ते தமிழ்',
  'a\u200bb\u200dc',
])('%s is split as Intl.Segmenter splits it', (text) => expect(graphemesOf(text)).toEqual(segmentsOf(text)));

test('so is any mixture of letters, marks, joiners and emoji', () => {
  const unit = fc.constantFrom(...'ae1\u200d\u200b\ufe0f\u0301\u3099ガｶﾞ한하\u1112\u1161\u11abน้ำ👩🏽🇯\ud83d');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
      expect(graphemesOf(text)).toEqual(segmentsOf(text));
    }),
    { numRuns: 1000 },
  );
});

test('a letter under millions of marks is one grapheme', () => {
  expect(graphemeEnd(`a${'\u0301'.repeat(5_000_000)}b`, 0)).toBe(5_000_001);
});
