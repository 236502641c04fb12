import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../src/morse/morse-code-text.js';
import { MorseTransformation } from '../../src/morse/transformation.js';
import { createTransmissionStates } from '../../src/morse/transmission.js';

const named = new MorseTransformation({
  dot: 'o',
  dash: '=',
  markSeparator: 'm',
  symbolSeparator: 's',
  termSeparator: 't',
});
const some = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 5 });
const messages = fc.record({
  encodedTerms: some(fc.record({ symbols: some(fc.record({ marks: some(fc.constantFrom('.', '-')) })) })),
});

test('separators stand only between things', () => {
  expect(named.apply(encode('AE T').message).join('')).toBe('om=sot=');
  expect(named.apply(encode('').message)).toEqual([]);
  fc.assert(fc.property(messages, (message) => /^[o=]([mst][o=])*$/.test(named.apply(message).join(''))));
});

test('the eager, lazy and combined forms agree', () => {
  fc.assert(
    fc.property(messages, (message) => {
      expect([...named.iterate(message)]).toEqual(named.apply(message));
      expect(named.combine(message, (parts, separator) => parts.join(separator))).toBe(named.apply(message).join(''));
    }),
  );
});

test('the lazy form reads no further than it is asked to', () => {
  const untouched = {
    get symbols(): never {
      throw new Error('read too early');
    },
  };
  const [first] = named.iterate({ encodedTerms: [{ symbols: [{ marks: ['-'] }] }, untouched] });
  expect(first).toBe('=');
});

test('values may be anything, arrays and undefined included', () => {
  const values = { dot: [1], dash: [3], markSeparator: undefined, symbolSeparator: [], termSeparator: [] };
  expect(new MorseTransformation(values).apply(encode('A').message)).toEqual([[1], undefined, [3]]);
});

test('the model is plain data with nothing else on it', () => {
  expect(encode('A e').message).toStrictEqual({
    encodedTerms: [{ symbols: [{ marks: ['.', '-'] }] }, { symbols: [{ marks: ['.'] }] }],
  });
});

test('text comes in any notation', () => {
  const { message } = encode('an e');
  expect(createMorseCodeText(message)).toBe('.- -. / .');
  expect(createMorseCodeText(message, { dot: '·', dash: '−', termSeparator: '\n' })).toBe('·− −·\n·');
});

test('states are on 1, on 3, off 1, off 3 and off 7', () => {
  const states = createTransmissionStates(encode('AE T').message);
  expect(states.map(({ on, units }) => (on ? units : -units))).toEqual([1, -1, 3, -3, 1, -7, 3]);
});
