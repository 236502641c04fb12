import { memoize } from '../helpers/memoize.js';
import { StretchMap } from '../text/stretch-map.js';
import { UNITS } from '../transmission.js';
import type { Guess } from './guesses.js';
import { DASH_SIGNS, marks, meaningOf, NOTHING, STRAY, type Meaning, type Overrides } from './signs.js';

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
const STOP: Meaning = { is: 'separator', sign: 'stop' };

/** di-dah-dit, and dot dash dot. */
export function findSpokenMarks(input: string): SpeltMarks | undefined {
  if (!/dit|dah|dot|dash/i.test(input)) return undefined;
  const overrides: Overrides = new StretchMap(input.length);
  const codeOf = memoize((word: string) => word.replace(SYLLABLE, (syllable) => (/a/i.test(syllable) ? '-' : '.')));
  const [marksOf, signOf] = [memoize(marks), memoize(meaningOf)];
  let guess: Guess | undefined;
  let [spoken, written] = [0, 0];
  for (const { index, 0: text, 1: word, 2: gap, 3: slash, 4: dash } of input.matchAll(SPOKEN)) {
    let meaning = NOTHING;
    if (word) {
      const code = codeOf(word);
      guess ??= { kind: 'spoken-marks', text, index };
      spoken += code.length;
      meaning = marksOf(code);
    } else if (gap || slash) {
      meaning = signOf(gap ? ',' : '/');
    } else if (dash || text === '.' || text === '!') {
      if (!/\p{L}/u.test(input[index - 1] ?? '')) written++;
      meaning = dash ? STRAY : STOP;
    } else if (/[,;/|]/.test(text)) {
      meaning = signOf(text);
    }
    overrides.set(index, text.length, meaning);
  }
  return guess && spoken >= 2 && spoken > 2 * written ? { overrides, guess, letterGap: Infinity } : undefined;
}

/** Bars of one sign, as long as the marks that they stand for. */
export function findMarksToScale(input: string): SpeltMarks | undefined {
  let guess: Guess | undefined;
  let [shortest, longest] = [Infinity, 0];
  for (const { index, 0: bar } of input.matchAll(BARS)) {
    guess ??= { kind: 'marks-to-scale', text: bar, index };
    shortest = Math.min(shortest, bar.length);
    longest = Math.max(longest, bar.length);
  }
  if (!guess || OTHER_MARKS.test(input)) return undefined;
  const unit = longest >= 2 * shortest || shortest < UNITS.dash ? shortest : shortest / UNITS.dash;
  const [dot, dash] = [marks('.'), marks('-')];
  const overrides: Overrides = new StretchMap(input.length);
  for (const { index, 0: bar } of input.matchAll(BARS)) {
    overrides.set(index, bar.length, bar.length < 2 * unit ? dot : dash);
  }
  return { overrides, guess, letterGap: 2 * unit };
}
