import { expect, test } from 'vitest';
import { countErrors } from '../../src/practice/alignment.js';
import { courseOf, firstUnlearnedLesson, lettersOf, type CourseChoice } from '../../src/practice/courses.js';
import { compareLetters, prosignsBegunBy, sentLettersOf } from '../../src/practice/letters.js';
import { readLetterList } from '../../src/practice/letter-list.js';
import { letterWeightsAfter } from '../../src/practice/letter-statistics.js';
import type { Round } from '../../src/practice/round.js';

const course = (choice: Partial<CourseChoice>) =>
  courseOf({ course: 'lcwo', firstGroup: 'REA', ownOrder: '', ownSet: '', ...choice });
const written = (choice: Partial<CourseChoice>) =>
  course(choice)
    .map((added) => added.join(''))
    .join(' ');

test.each([
  ['lcwo', 'KMURESNAPTLWI.JZ=FOY,VG5/Q92H38B?47C1D60X', 40],
  ['koch', 'KMRSUAPTLOWI.NJEF0Y,VG5/Q9ZH38B?427C1D6X', 39],
  ['academy', 'TEANOIS14RHDL25UCMW36?FY,PGQ79/BV<AR>KJ80<BT>XZ<BK><SK>.', 43],
  ['island', 'REATINPGSLCDHOFUWBKMY59,QXV73?<AR><SK><BT>16.ZJ/28<BK>40', 15],
] as const)('the course %s has its order', (name, order, lessons) => {
  expect([course({ course: name }).flat().join(''), course({ course: name }).length]).toEqual([order, lessons]);
});

test('Long Island’s first course is joined at any group and taken round', () => {
  expect(written({ course: 'island', firstGroup: 'HOF' })).toMatch(/^HOF UWB REA TIN PGS LCD KMY 59, /);
});

test('letters of one’s own may be typed in any way, and each code counts once', () => {
  expect(written({ course: 'order', ownOrder: ' e t\ta 🙂 E + <ar> <sk>' })).toBe('ET A + <SK>');
  expect(written({ course: 'set', ownSet: 'bd6' })).toBe('BD6');
  expect(written({ course: 'order', ownOrder: 'e' })).toMatch(/^KM U R/);
});

test.each([
  ['E, T, A, N', 'E T A N'],
  ['e,t,a', 'E T A'],
  ['E; T; A;', 'E T A'],
  ['E,', 'E'],
  ['E, T', 'E T'],
  ['K M , .', 'K M , .'],
  ['K, M, ,, .', 'K M , .'],
  ['FOY,VG', 'F O Y , V G'],
  ['KMY 59, QX', 'K M Y 5 9 , Q X'],
  ['AR SK BT e', '<AR> <SK> <BT> E'],
  ['ar, kn, 73', '<AR> <KN> 7 3'],
  ['REA TIN', 'R E A T I N'],
  ['ET AN', 'E T A N'],
  ['ET AS', 'E T A S'],
  ['REA TIN AR', 'R E A T I N <AR>'],
  ['AR', 'A R'],
  ['A-Z', [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].join(' ')],
  ['0-9', '0 1 2 3 4 5 6 7 8 9'],
  ['1-0', '1 2 3 4 5 6 7 8 9 0'],
  ['k m a–C', 'K M A B C'],
  ['A-C1-3?/', 'A B C 1 2 3 ? /'],
  ['A-C,1-3', 'A B C 1 2 3'],
  ['A-C, 1-3, AR', 'A B C 1 2 3 <AR>'],
  ['а-г', 'А Б В Г'],
  ['A - C', 'A B C'],
  ['A -C', 'A B C'],
  ['a– c', 'A B C'],
  ['A–C', 'A B C'],
  ['A—C 1−3', 'A B C 1 2 3'],
  ['Ａ－Ｃ　１－３', 'A B C 1 2 3'],
  ['Z-U', 'Z Y X W V U'],
  ['9-0', '9 8 7 6 5 4 3 2 1 0'],
  ['A - C 1-3', 'A B C 1 2 3'],
  ['K A - C 3 - 1', 'K A B C 3 2 1'],
  ['K, A - C, M', 'K A B C M'],
  ['A - C, K', 'A B C K'],
  ['A B - C D', 'A B - C D'],
  ['E T A - N', 'E T A - N'],
  ['K - R S', 'K - R S'],
  ['K M , A - F', 'K M , A - F'],
  ['REA - TIN', 'R E A - T I N'],
  ['1-3 A B - E F', '1 2 3 A B - E F'],
  ['A-C - X-Z', 'A B C - X Y Z'],
  ['A, -, F', 'A - F'],
  ['A-C -', 'A B C -'],
  ['- A F', '- A F'],
  ['KME-SN', 'K M E - S N'],
  ['A-E-T', 'A - E T'],
  ['5-E', '5 - E'],
])('the list “%s” is %s', (text, letters) => {
  expect(readLetterList(text).letters.join(' ')).toBe(letters);
});

test('a list names what has no code', () => {
  expect(readLetterList('E # T 🙂 #').skipped).toEqual(['#', '🙂']);
});

test('another course starts at its first lesson with a letter that is not known', () => {
  const academy = course({ course: 'academy' });
  expect(firstUnlearnedLesson([], academy)).toBe(1);
  expect(academy[firstUnlearnedLesson(lettersOf(course({}), 12), academy) - 1]).toEqual(['O']);
  expect(academy[firstUnlearnedLesson([...lettersOf(course({}), 40), '+'], academy) - 1]).toEqual(['<BK>']);
  expect(firstUnlearnedLesson(academy.flat(), academy)).toBe(43);
});

test('results go with a code, however it is written', () => {
  const need = letterWeightsAfter([
    { letters: { '=': { sent: 20, right: 20, timed: 0, seconds: 0 } } } as unknown as Round,
  ]);
  expect(need('<BT>')).toBe(need('='));
  expect(need('<BT>')).toBeLessThan(need('<AR>') / 2);
});

test.each([
  ['<AR>', '+', 0],
  ['<BT>', '=', 0],
  ['=', '<bt>', 0],
  ['<SK>', 'sk', 0],
  ['<SK>', '<VA>', 0],
  ['<SK>', 'va', 0],
  ['K<VA>', 'ksk', 0],
  ['K<SK>SK<AR>', 'ksksk ar', 0],
  ['SK<SK>', 'sksk', 0],
  ['<SK>', 's', 1],
  ['<AR>', 'sk', 2],
  ['SK', '<SK>', 2],
  ['Ж', 'v', 0],
])('%s copied as %s has %i errors', (sent, copied, errors) => {
  expect(countErrors(compareLetters(sentLettersOf(sent), sentLettersOf(copied)))).toBe(errors);
});

test('a typed letter waits only if one of the lesson’s prosigns starts with it', () => {
  const waits = (typed: string) => prosignsBegunBy(typed, ['S', 'K', '<SK>']).length > 0;
  expect(['s', 'sk', 'k', 'a', 'v'].map(waits)).toEqual([true, false, false, false, true]);
});
