import type { Guess } from './guesses.js';
import { DASH_SIGNS, marks, meaningOf, STRAY, type Meaning, type Overrides } from './signs.js';
import { UNITS } from '../transmission.js';

/** Morse in which each mark takes several characters. */
export interface SpeltMarks {
  readonly overrides: Overrides;
  readonly guess: Guess;
  /** Where every mark stands alone, spaces narrower than this lie inside a letter. */
  readonly letterGap: number;
}

const SYLLABLE = /dash|dot|da[hw]?|di[th]?/gi;
const SPOKEN =
  /(?<![\p{L}\p{N}])(?:((?:dash|dot|da[hw]?|di[th]?){1,12})|(space|gap|pause)|(slash))(?![\p{L}\p{N}])|[.!,;/|]|(?<=\p{L})[\p{Dash}'’](?=\p{L})|(\p{Dash})/giu;
const BARS = /[▀-▇█▮■▓]+/g;
const OTHER_MARKS = new RegExp(`[${DASH_SIGNS}·•●]`, 'u');

/** di-dah-dit, and dot dash dot. */
export function findSpokenMarks(input: string): SpeltMarks | undefined {
  if (!/dit|dah|dot|dash/i.test(input)) return undefined;
  const overrides: Overrides = new Map();
  let guess: Guess | undefined;
  let [spoken, written] = [0, 0];
  for (const { index, 0: text, 1: word, 2: gap, 3: slash, 4: dash } of input.matchAll(SPOKEN)) {
    let meaning: Meaning = { is: 'nothing' };
    if (word) {
      const code = word.replace(SYLLABLE, (syllable) => (/a/i.test(syllable) ? '-' : '.'));
      guess ??= { kind: 'spoken-marks', text, index };
      spoken += code.length;
      meaning = marks(code);
    } else if (gap || slash) {
      meaning = { is: 'separator', sign: gap ? ',' : '/' };
    } else if (dash || text === '.' || text === '!') {
      if (!/\p{L}/u.test(input[index - 1] ?? '')) written++;
      meaning = dash ? STRAY : { is: 'separator', sign: 'stop' };
    } else if (/[,;/|]/.test(text)) {
      meaning = meaningOf(text);
    }
    overrides.set(index, { end: index + text.length, meaning });
  }
  return guess && spoken >= 2 && spoken > 2 * written ? { overrides, guess, letterGap: Infinity } : undefined;
}

/** Bars of one sign, as long as the marks that they stand for. */
export function findMarksToScale(input: string): SpeltMarks | undefined {
  const bars = [...input.matchAll(BARS)];
  if (bars.length === 0 || OTHER_MARKS.test(input)) return undefined;
  const lengths = [...new Set(bars.map(([bar]) => bar.length))];
  const shortest = Math.min(...lengths);
  const hasBoth = Math.max(...lengths) >= 2 * shortest;
  const unit = hasBoth || shortest < UNITS.dash ? shortest : shortest / UNITS.dash;
  const overrides: Overrides = new Map(
    bars.map(({ index, 0: { length } }) => [
      index,
      { end: index + length, meaning: marks(length < 2 * unit ? '.' : '-') },
    ]),
  );
  return { overrides, guess: { kind: 'marks-to-scale', text: bars[0][0], index: bars[0].index }, letterGap: 2 * unit };
}
