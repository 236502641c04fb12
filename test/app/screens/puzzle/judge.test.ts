import { expect, test } from 'vitest';
import { judge } from '../../../../src/app/screens/puzzle/judge.js';
import { encode } from '../../../../src/morse/encoding/encode.js';

test.each([
  ['Hello, World!', 'hello world', 'right'],
  ['well-known', 'Well known.', 'right'],
  ['I’m here', 'im here', 'right'],
  ['Привет!', 'привет', 'right'],
  ['I am 100% sure', 'i am 100 sure', 'right'],
  ['I am 100% sure', 'i am 100% sure', 'right'],
  ['I am 100% sure', 'i am 100-0/0 sure', 'right'],
  ['I am 100 sure', 'i am 100% sure', 'right'],
  ['%', '', 'wrong'],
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
