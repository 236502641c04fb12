import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { encode } from '../../../src/morse/encoding/encode.js';
import { anyText } from '../../support/texts.js';

function withoutSegmenter<T>(run: () => T): T {
  vi.stubGlobal('Intl', {});
  try {
    return run();
  } finally {
    vi.unstubAllGlobals();
  }
}

test.each([
  'a🎂b',
  '👩🏽‍💻 👨‍👩‍👧',
  '🇯🇵🇫🇷🇩',
  '1️⃣ ❤️',
  'Zoë ệ'.normalize('NFD'),
  '한국'.normalize('NFD'),
  'น้ำ ｶﾞ',
  'a\u200bb\u200dc',
])('without Intl.Segmenter, %s is sent and reported alike', (text) =>
  expect(withoutSegmenter(() => ({ ...encode(text) }))).toEqual({ ...encode(text) }),
);

test('without Intl.Segmenter, any text is sent alike', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      // The fallback knows no signs that join what follows them, and sends what follows.
      fc.pre(!/[\u0600-\u0605]/.test(text));
      expect(withoutSegmenter(() => encode(text).message)).toEqual(encode(text).message);
    }),
  );
});
