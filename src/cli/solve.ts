import { MAX_MARKS_TO_SPLIT } from '../solving/limits.js';
import { solve, type Reading } from '../solving/solve.js';
import { notice, UsageError, withoutControls } from './failure.js';
import { readInput, type InputOptions } from './input.js';

export interface SolveCommandOptions extends InputOptions {
  readonly word?: string[];
  readonly limit?: number;
}

/** A reading a line, best first, with its steps after a tab. */
export async function solveRiddle(words: readonly string[], options: SolveCommandOptions): Promise<string> {
  const { alphabet, word: known = [], limit = 5 } = options;
  try {
    solve('', { words: known });
  } catch (cause) {
    throw new UsageError(`--word: ${(cause as RangeError).message}`, { cause });
  }
  const riddle = (await readInput(words, options)).trim();
  const readings = solve(riddle, { alphabet, words: known, limit });
  const best = readings.at(0) ?? solve(riddle, { alphabet, limit: 1 }).at(0);
  if (best?.isTooLongToSplit) {
    notice(
      `missing gaps were not searched for, because the riddle has more than ${MAX_MARKS_TO_SPLIT.toLocaleString('en')} marks; solve it in shorter parts`,
    );
  }
  if (readings.length === 0) {
    throw new Error(
      known.length > 0
        ? 'no reading holds the given words'
        : 'the input has no dots and dashes, nor two signs that could stand for them',
    );
  }
  if (!readings[0].isClearlyBetter && readings[0].steps.length > 0)
    notice('no reading is clearly right; the dictionary is English');
  return readings.map(lineOf).join('\n');
}

function lineOf({ text, steps }: Reading): string {
  const explanation = steps.map(({ description }) => description).join('; ') || 'plain Morse';
  return `${withoutControls(text)}\t${withoutControls(explanation)}`;
}
