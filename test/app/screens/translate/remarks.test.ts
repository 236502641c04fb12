import { expect, test } from 'vitest';
import { remarksOn } from '../../../../src/app/screens/translate/remarks.js';
import type { Translation } from '../../../../src/app/state/messages/translation.js';
import { encode } from '../../../../src/morse/encoding/encode.js';

function remarksOnText(content: string) {
  const draft = { kind: 'text', content } as const;
  const translation: Translation = { ...encode(content), draft, text: content, morse: '', unknown: [], guesses: [] };
  return remarksOn(translation);
}

test('signs that will read back as others are named, each with its place', () => {
  expect(remarksOnText('「はい」といいました。')).toMatchObject([
    { text: expect.stringContaining('「 as （, 」 as ）'), excerpts: [{ index: 0 }, { index: 3 }] },
  ]);
  expect(remarksOnText('おはようございます。')).toEqual([]);
});
