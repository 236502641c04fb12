import { expect, test } from 'vitest';
import { encodeToText, encodeWithNotices } from '../../src/cli/translate.js';
import { encode } from '../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../src/morse/morse-code-text.js';

test('words that are longer than a piece come out whole, as text and as a message', () => {
  const text = `go ${'ab'.repeat(20_000)} on ${'e'.repeat(20_000)}`;
  const morse = createMorseCodeText(encode(text).message);
  // Compared so, a failure does not print the whole Morse.
  expect([...encodeToText(text, { alphabet: 'auto' })].join('') === `${morse}\n`).toBe(true);
  expect(createMorseCodeText(encodeWithNotices(text, { alphabet: 'auto' })) === morse).toBe(true);
});
