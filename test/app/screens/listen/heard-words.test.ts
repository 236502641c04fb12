import { expect, test } from 'vitest';
import { wordsOf } from '../../../../src/app/screens/listen/heard-words.js';
import '../../../../src/morse/alphabets/telegraph/books.js';
import { decode } from '../../../../src/morse/decoding/decode.js';
import { encode } from '../../../../src/morse/encoding/encode.js';

/** Each symbol takes a second, and the second one is doubtful. */
function heard(text: string, alphabet: string) {
  const { message } = encode(text, { alphabet });
  const symbols = message.encodedTerms.flatMap((term) => term.symbols);
  const details = symbols.map((_, index) => ({ start: index, end: index + 1, isDoubtful: index === 1 }));
  return { words: wordsOf(message, details, alphabet), text: decode(message, { alphabet }).text };
}

test('a word has its time and its doubtful letters', () => {
  expect(heard('cq <AR>', 'auto').words).toMatchObject([
    { text: 'CQ', time: { start: 0, end: 2 }, letters: [{ isDoubtful: false }, { text: 'Q', isDoubtful: true }] },
    { before: ' ', time: { start: 2, end: 3 } },
  ]);
});

test.each([
  ['привет мир', 'russian'],
  ['한국 사람', 'korean'],
  ['がんばれ です', 'wabun'],
  ['CQ がんばれ DE K', 'auto'],
  ['中文 OK 你好', 'chinese'],
  ['他生于1998年，今年26岁。你呢？', 'chinese'],
])('the words of %s add up to its text, and keep the doubt', (sent, alphabet) => {
  const { words, text } = heard(sent, alphabet);
  expect(words.map((word) => word.before + word.text).join('')).toBe(text);
  expect(words.flatMap(({ letters }) => letters.filter(({ isDoubtful }) => isDoubtful))).toHaveLength(1);
});
