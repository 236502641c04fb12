import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TapeRuler } from '../../../../src/app/widgets/tape/tape-layout.js';
import { encode } from '../../../../src/morse/encoding/encode.js';

function layOut(text: string, width: number) {
  const { message, positions } = encode(text);
  const layout = new TapeRuler(width, 8, 0.8).layOut(message);
  const rows = Array.from({ length: layout.rowCount }, (_, row) => layout.cellsOf(row));
  return { layout, rows, letters: rows.map((cells) => cells.map(({ index }) => positions[index].letter).join('')) };
}

test('every symbol has one cell, inside the row and clear of its neighbour', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'EETOQ0  ,.!"'), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(texts, fc.integer({ min: 10, max: 120 }), (text, width) => {
      const { layout, rows, letters } = layOut(text, width);
      expect(letters.join('')).toBe(text.replaceAll(' ', ''));
      rows.forEach((cells, row) => {
        expect(cells).not.toEqual([]);
        cells.forEach((cell, place) => {
          expect(layout.rowOf(cell.index)).toBe(row);
          expect(cell.left + cell.width).toBeLessThanOrEqual((cells[place + 1]?.left ?? width) + 1e-9);
        });
      });
    }),
  );
});

test('a word that fits a row keeps its punctuation', () => {
  expect(layOut('Hello, world! "Quick" eeeeeee,', 60).letters).toEqual(['HELLO,', 'WORLD!', '"QUICK"', 'EEEEEEE,']);
  expect(layOut('Hello,', 60).rows[0].every(({ width }) => width >= 8)).toBe(true);
});

test('a longer word is split, but not just before its comma', () => {
  expect(layOut('oooooooo, a', 60).letters).toEqual(['OOOO', 'OOO', 'O,A']);
});
