import type { Conventions, GapMeaning } from './conventions.js';
import type { Guess } from './guesses.js';

// The narrowest kind of gap in use parts the smallest things, and each wider kind the next larger.

/** Kinds of gap. The others are a number of spaces, and a slash or bar with or without a space on either side. */
export const GAP = {
  comma: ',',
  stop: 'stop',
  line: 'line',
  wrap: 'wrap',
  blankLine: 'blank line',
  slashAndLine: 'slash and line',
  doubleSlash: 'double slash',
  stray: 'stray',
  words: 'words',
} as const;

export interface GapEvidence {
  /** How often each kind lies between marks. */
  readonly census: ReadonlyMap<string, number>;
  readonly isEveryMarkAlone: boolean;
  readonly hasDoubleSlash: boolean;
  /** Spaces narrower than this lie inside letters, if every mark stands alone. */
  readonly letterGap: number;
}

type Meanings = Record<string, GapMeaning>;

const FIXED: Partial<Meanings> = {
  [GAP.wrap]: 'symbol',
  [GAP.stray]: 'symbol',
  [GAP.words]: 'term',
  [GAP.blankLine]: 'term',
  [GAP.slashAndLine]: 'term',
  [GAP.doubleSlash]: 'term',
};
const SPACES = Array.from({ length: 65 }, (_, width) => String(width));

export function spacesGap(width: number): string {
  return SPACES[Math.min(width, SPACES.length - 1)];
}

const isSpaces = (kind: string): boolean => /^\d/.test(kind);
const isTightSlash = (kind: string): boolean => /^[/|\\]$/.test(kind);
const isSpacedSlash = (kind: string): boolean => kind.startsWith(' ');

/** The meaning of each kind of gap in use. Those that are `known` keep theirs, and the rest fit in around them. */
export function settleGaps(evidence: GapEvidence, known: Conventions['gaps'] = {}): Meanings {
  const meanings: Meanings = {};
  const hasKnown = [...evidence.census.keys()].some((kind) => known[kind]);
  const isPrinted = !hasKnown && hasSpacedMarks(evidence);
  let narrower: GapMeaning | undefined;
  for (const level of rankGaps(evidence, isPrinted)) {
    const first = isPrinted ? 'mark' : isOwnWordGap(level[0], evidence) ? 'term' : 'symbol';
    const fitting: GapMeaning = narrower === undefined ? first : narrower === 'mark' ? 'symbol' : 'term';
    narrower = known[level[0]] ?? fitting;
    for (const kind of level) meanings[kind] = known[kind] ?? narrower;
  }
  for (const kind of evidence.census.keys()) meanings[kind] ??= known[kind] ?? FIXED[kind] ?? 'term';
  return meanings;
}

/** From narrow to wide. Kinds that only a slip of the thumb tells apart share a level. */
function rankGaps({ census, isEveryMarkAlone }: GapEvidence, isPrinted: boolean): string[][] {
  const countOf = (kinds: readonly string[]): number => kinds.reduce((sum, kind) => sum + (census.get(kind) ?? 0), 0);
  const kinds = [...census.keys()].sort((one, other) => countOf([other]) - countOf([one]));
  const spaces = kinds.filter(isSpaces).sort((one, other) => Number(one) - Number(other));
  const slashes = [...kinds.filter(isTightSlash), ...kinds.filter(isSpacedSlash)];
  const isTwoASlip = !isPrinted && (slashes.length > 0 || countOf(['2']) <= countOf(spaces.slice(2)));
  const levels: string[][] = [];
  for (const kind of spaces) {
    const level = levels.at(-1);
    if (level && (Number(kind) < 1.5 * Number(level[0]) || (kind === '2' && isTwoASlip))) level.push(kind);
    else levels.push([kind]);
  }
  const signs = [GAP.comma, GAP.stop, ...slashes, GAP.line].filter((kind) => census.has(kind));
  // Letters outnumber words, so a sign that far outnumbers the spaces is the narrower gap.
  const [commonest] = kinds;
  const isLetterSign =
    !isEveryMarkAlone &&
    (commonest === GAP.comma || isTightSlash(commonest)) &&
    countOf([commonest]) > 2 * countOf(spaces);
  const wider = signs.filter((kind) => !isLetterSign || kind !== commonest).map((kind) => [kind]);
  return [...(isLetterSign ? [[commonest]] : []), ...levels, ...wider];
}

/** Sidetone parts words so, even words of one letter. Only a wider gap of the same sort shows that they are letters. */
function isOwnWordGap(kind: string, { census, hasDoubleSlash }: GapEvidence): boolean {
  if (isSpacedSlash(kind)) return !hasDoubleSlash && [...census.keys()].filter(isSpacedSlash).length === 1;
  return kind === GAP.line && !hasDoubleSlash && !census.has(GAP.blankLine) && !census.has(GAP.slashAndLine);
}

/** In print every mark stands alone. So it does in Sidetone's own `. - / -`, which is ET T. */
function hasSpacedMarks(evidence: GapEvidence): boolean {
  const [narrowest, next] = rankGaps(evidence, true).map(([kind]) => kind) as Partial<string[]>;
  if (!evidence.isEveryMarkAlone || narrowest === undefined || !isSpaces(narrowest)) return false;
  if (evidence.letterGap > 0) return Number(narrowest) < evidence.letterGap;
  return evidence.hasDoubleSlash || (next !== undefined && !isOwnWordGap(next, evidence));
}

/** What to report of a kind of gap, unless it has its everyday meaning. */
export function guessAbout(kind: string, meanings: Meanings): Guess['kind'] | undefined {
  const meaning = meanings[kind];
  if (meaning === 'mark') return 'spaced-marks';
  if (kind === GAP.wrap) return 'wrapped-lines';
  if (kind === GAP.comma) return meaning === 'term' ? 'comma-ends-word' : 'comma-ends-letter';
  if (kind === GAP.line && meaning === 'symbol') return 'line-ends-letter';
  if (kind === GAP.line) return Object.keys(meanings).some(isSpacedSlash) ? 'line-ends-word' : undefined;
  if (isTightSlash(kind) || isSpacedSlash(kind)) return meaning === 'symbol' ? 'slash-ends-letter' : undefined;
  if (!isSpaces(kind) || Object.values(meanings).includes('mark')) return undefined;
  if (meaning === 'symbol') return Number(kind) > 2 ? 'wide-space-ends-letter' : undefined;
  return kind === '1' ? 'space-ends-word' : kind === '2' ? 'two-spaces-end-word' : undefined;
}
