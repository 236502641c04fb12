import { readMorse } from '../../morse/decoding/read-morse.js';
import { termsOf, type Candidate } from '../candidate.js';
import { step } from '../steps.js';
import type { RiddleSigns } from './tokenize.js';
import { UNITS } from '../../morse/transmission.js';

const IDEAL_UNITS = [UNITS.dot, UNITS.dash, UNITS.symbolSeparator, UNITS.termSeparator];
const FEWEST_MARKS = 4;
const MOST_UNEVEN_SHARE = 0.1;
const SHORTEST_BYTE = 4;
// In units. Riddles round the ITU's 3 and 7 in several ways.
const LONGEST = { dash: 4.5, letterGap: 4.5 };

/** As in 10111000111: one sign while the tone is on, and the other, or a space, while it is off. */
export function* asUnits({ signs, kinds }: RiddleSigns): Iterable<Candidate> {
  if (kinds.length > 2 || (kinds.length === 2 && !isInBlocks(signs))) return;
  const units = kinds.length === 2 ? signs.filter((sign) => sign.trim()) : signs;
  for (const on of kinds) {
    const keyed = units
      .map((sign) => (sign === on ? '█' : ' '))
      .join('')
      .trim();
    const [marks, gaps] = [/█+/g, / +/g].map((run) => (keyed.match(run) ?? []).map(({ length }) => length));
    if (marks.length < FEWEST_MARKS) continue;
    const unit = typical([...marks, ...gaps].filter(isShortIn([...marks, ...gaps])));
    const isLong = (length: number): boolean => length >= 1.9 * unit;
    const letterGap = typical(gaps.filter(isLong).filter(isShortIn(gaps.filter(isLong), 1.5)));
    const endsWord = (length: number): boolean => length >= 1.5 * letterGap || length > LONGEST.letterGap * unit;
    const classes = [
      [...marks, ...gaps].filter((length) => !isLong(length)),
      marks.filter(isLong),
      gaps.filter((length) => isLong(length) && !endsWord(length)),
      gaps.filter(endsWord),
    ];
    const uneven = classes.flatMap((lengths) => {
      const usual = typical(lengths);
      return lengths.filter(
        (length) => Math.abs(length - usual) > 0.3 * usual && Math.abs(length - usual) > 0.5 * unit,
      );
    });
    if (uneven.length > MOST_UNEVEN_SHARE * marks.length || typical(classes[1]) > LONGEST.dash * unit) continue;
    const plain = keyed.replace(/█+| +/g, (run) => {
      if (run.startsWith('█')) return isLong(run.length) ? '-' : '.';
      return endsWord(run.length) ? ' / ' : isLong(run.length) ? ' ' : '';
    });
    const odd = classes.filter((lengths, kind) => Math.abs(typical(lengths) / unit / IDEAL_UNITS[kind] - 1) > 0.2);
    yield {
      terms: termsOf(readMorse(plain).message),
      steps: [step('time-units', { on })],
      leftOut: 2 * uneven.length + 1.5 * odd.length,
    };
  }
}

/** Whether the white space only cuts the signs into lines or bytes of one length. */
function isInBlocks(signs: readonly string[]): boolean {
  const blocks = signs
    .map((sign) => (sign.trim() ? 'x' : ' '))
    .join('')
    .split(/ +/);
  const [{ length }] = blocks;
  const isEven = blocks.slice(0, -1).every((block) => block.length === length);
  return blocks.length === 1 || (isEven && (length === 1 || length >= (blocks.length > 2 ? 1 : 4) * SHORTEST_BYTE));
}

function isShortIn(lengths: readonly number[], times = 1.9): (length: number) => boolean {
  const shortest = Math.min(...lengths);
  return (length) => length < times * shortest;
}

/** The median, or NaN of nothing. */
function typical(lengths: readonly number[]): number {
  return [...lengths].sort((one, other) => one - other).at(lengths.length >> 1) ?? NaN;
}
