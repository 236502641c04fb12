import { expect, test } from 'vitest';
import { fileNameFor } from '../../src/device/outgoing-files.js';

test('file names hold only letters and digits of the text', () => {
  expect(
    ['../../etc: "I’m" <x>', '👋', 'Привет\nмир', 'a'.repeat(999)].map((text) => fileNameFor(text, 'wav')),
  ).toEqual(['morse-etc-im-x.wav', 'morse.wav', 'morse-привет-мир.wav', `morse-${'a'.repeat(40)}.wav`]);
});
