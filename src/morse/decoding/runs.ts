import { graphemeEnd, isWhiteSpace } from '../text/graphemes.js';
import type { Excerpt } from '../text/positions.js';
import { GAP, spacesGap } from './gaps.js';
import { meaningOf, type Meaning, type Overrides, type Separator } from './signs.js';
import { SHORTEST_WRAPPED_LINE } from './wrapping.js';

/** Marks with no gap among them. */
export interface Run {
  code: string;
  readonly start: number;
  end: number;
  /** The kind of gap before it. */
  readonly gap: string;
}

export interface Scan {
  readonly runs: Run[];
  readonly skipped: Excerpt[];
  readonly braces: Excerpt[];
  /** Even after the last mark, where scouts put one. */
  readonly hasDoubleSlash: boolean;
}

const TAB_SPACES = 8;
const WIDE_SPACES = 3;

/** Splits the input into runs of marks, and names the kind of each gap. `meanings` overrules single graphemes. */
export function findRuns(
  input: string,
  meanings: Map<string, Meaning>,
  overrides: Overrides,
  isWrapped: boolean,
): Scan {
  const [runs, skipped, braces]: [Run[], Excerpt[], Excerpt[]] = [[], [], []];
  const gap = new OpenGap();
  let hasDoubleSlash = false;
  let run: Run | undefined;
  for (let start = 0, lineStart = 0, end: number; start < input.length; start = end) {
    const unit = input.charCodeAt(start);
    if (isWhiteSpace(unit)) {
      end = start + (unit === 0x0d && input[start + 1] === '\n' ? 2 : 1);
      run = undefined;
      if (isLineEnd(unit)) {
        gap.addLineEnd(isWrapped && start - lineStart >= SHORTEST_WRAPPED_LINE);
        lineStart = end;
      } else gap.addSpaces(unit === 0x09 ? TAB_SPACES : 1);
      continue;
    }
    const override = overrides.size > 0 ? overrides.get(start) : undefined;
    end = override?.end ?? graphemeEnd(input, start);
    const text = input.slice(start, end);
    let meaning = override?.meaning ?? meanings.get(text);
    if (!meaning) meanings.set(text, (meaning = meaningOf(text)));
    if (meaning.is === 'nothing') continue;
    if (meaning.is === 'marks') {
      if (!run) runs.push((run = { code: '', start, end, gap: gap.close() }));
      run.code += meaning.code;
      run.end = end;
      continue;
    }
    run = undefined;
    if (meaning.is === 'separator') {
      gap.addSeparator(meaning.sign);
      hasDoubleSlash ||= gap.slashes > 1 && runs.length > 0;
    } else {
      if (meaning.is === 'brace') braces.push({ text: meaning.sign, index: start });
      else skipped.push({ text, index: start });
      gap.addStray(meaning.is === 'stray' && /^\p{L}/u.test(text) ? 'letter' : meaning.is);
    }
  }
  return { runs, skipped, braces, hasDoubleSlash };
}

function isLineEnd(unit: number): boolean {
  return (unit >= 0x0a && unit <= 0x0d) || unit === 0x85 || unit === 0x2028 || unit === 0x2029;
}

/** All that has stood since the last mark. */
class OpenGap {
  slashes = 0;
  #slash = '';
  #punctuation = '';
  /** Since the last thing that was no space. */
  #spaces = 0;
  #widest = 0;
  #isSpacedBefore = false;
  #lineEnds = 0;
  #isWrap = false;
  #strays = 0;
  #letters = 0;

  addSpaces(count: number): void {
    this.#widest = Math.max(this.#widest, (this.#spaces += count));
  }

  addLineEnd(isWrap: boolean): void {
    this.#isWrap = ++this.#lineEnds === 1 && isWrap;
    this.#spaces++;
  }

  addSeparator(sign: Separator): void {
    if (sign === ',' || sign === 'stop') this.#punctuation = sign === ',' ? GAP.comma : GAP.stop;
    else {
      this.slashes++;
      this.#slash = sign;
      this.#isSpacedBefore = this.#spaces > 0;
    }
    this.#spaces = 0;
  }

  addStray(kind: Meaning['is'] | 'letter'): void {
    this.#strays++;
    if (kind === 'letter') this.#letters++;
    if (kind === 'break' || (kind === 'emoji' && this.#spaces > 0)) this.#letters = Infinity;
    this.#spaces = 0;
  }

  /** Names the gap, and starts the next. */
  close(): string {
    const kind = this.#kind;
    this.slashes = this.#spaces = this.#widest = this.#lineEnds = this.#strays = this.#letters = 0;
    this.#punctuation = '';
    this.#isWrap = false;
    return kind;
  }

  get #kind(): string {
    const endsLine = this.#lineEnds > 0 && !this.#isWrap;
    if (this.slashes > 1) return GAP.doubleSlash;
    if (this.slashes === 1 && endsLine) return GAP.slashAndLine;
    if (this.slashes === 1) return this.#isSpacedBefore && this.#spaces > 0 ? ` ${this.#slash} ` : this.#slash;
    if (endsLine) return this.#lineEnds > 1 ? GAP.blankLine : GAP.line;
    if (this.#isWrap) return GAP.wrap;
    if (this.#strays > 0) return this.#letters > 1 || this.#widest >= WIDE_SPACES ? GAP.words : GAP.stray;
    return this.#punctuation || spacesGap(this.#widest);
  }
}
