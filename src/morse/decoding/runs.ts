import { memoize } from '../helpers/memoize.js';
import { graphemeEnd, isWhiteSpace } from '../text/graphemes.js';
import { ExcerptList } from '../text/excerpts.js';
import { GAP, spacesGap } from './gaps.js';
import { meaningOf, type Meaning, type Overrides, type Separator } from './signs.js';
import { SpanList } from './span-list.js';
import { SHORTEST_WRAPPED_LINE } from './wrapping.js';

export interface Scan {
  /** Each is some marks with no gap among them. */
  readonly runs: SpanList;
  readonly skipped: ExcerptList;
  readonly braces: ExcerptList;
  /** Even after the last mark, where scouts put one. */
  readonly hasDoubleSlash: boolean;
}

const TAB_SPACES = 8;
const WIDE_SPACES = 3;

/** Splits the input into runs of marks, and names the kind of each gap. `meanings` overrules single graphemes. */
export function findRuns(
  input: string,
  meanings: ReadonlyMap<string, Meaning>,
  overrides: Overrides,
  isWrapped: boolean,
): Scan {
  const [runs, skipped, braces] = [new SpanList(input.length), new ExcerptList(input), new ExcerptList(input)];
  const meaningOfGrapheme = memoize((grapheme: string) => meanings.get(grapheme) ?? meaningOf(grapheme));
  const gap = new OpenGap();
  let hasDoubleSlash = false;
  let isInRun = false;
  for (let start = 0, lineStart = 0, end: number; start < input.length; start = end) {
    const unit = input.charCodeAt(start);
    if (isWhiteSpace(unit)) {
      end = start + (unit === 0x0d && input[start + 1] === '\n' ? 2 : 1);
      isInRun = false;
      if (isLineEnd(unit)) {
        gap.addLineEnd(isWrapped && start - lineStart >= SHORTEST_WRAPPED_LINE);
        lineStart = end;
      } else gap.addSpaces(unit === 0x09 ? TAB_SPACES : 1);
      continue;
    }
    const override = overrides.get(start);
    end = override ? start + override.length : graphemeEnd(input, start);
    const text = input.slice(start, end);
    const meaning = override?.value ?? meaningOfGrapheme(text);
    if (meaning.is === 'nothing') continue;
    if (meaning.is === 'marks') {
      if (!isInRun) runs.open(start, gap.close());
      runs.extend(meaning.code, end);
      isInRun = true;
      continue;
    }
    isInRun = false;
    if (meaning.is === 'separator') {
      gap.addSeparator(meaning.sign);
      hasDoubleSlash ||= gap.slashes > 1 && runs.length > 0;
    } else {
      (meaning.is === 'brace' ? braces : skipped).add(start, end);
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
