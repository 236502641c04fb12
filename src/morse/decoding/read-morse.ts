import { MessageBuilder, symbolOf } from '../helpers/symbols.js';
import type { EncodedMessage } from '../model.js';
import { ExcerptList } from '../text/excerpts.js';
import type { Excerpt } from '../text/positions.js';
import { StretchMap } from '../text/stretch-map.js';
import { markAsides } from './asides.js';
import type { Conventions } from './conventions.js';
import { guessAbout, settleGaps, type GapEvidence } from './gaps.js';
import type { Guess } from './guesses.js';
import { findRuns, type Scan } from './runs.js';
import { EM_DASH, EN_DASH, marks, type Overrides } from './signs.js';
import type { SpanList } from './span-list.js';
import { findMarksToScale, findSpokenMarks } from './spelt-marks.js';
import { isWrapped } from './wrapping.js';

export interface TypedMorse {
  /** Built when it is first read. */
  readonly message: EncodedMessage;
  /** The code and the stretch of the input behind each symbol. */
  readonly spans: SpanList;
  /** Whether a kind of gap lies between words. */
  readonly endsTerm: (gap: string) => boolean;
  /** Graphemes that are neither marks nor gaps. */
  readonly skipped: ExcerptList;
  /** Braces among the marks, as in a puzzle's FLAG{…}. They have no code, and belong to the text. */
  readonly braces: ExcerptList;
  readonly guesses: readonly Guess[];
  /** All that this reading went by. */
  readonly conventions: Conventions;
  /** Whether the input's shape alone gives the same reading. */
  readonly isByShape: boolean;
}

/** Reads dots and dashes as people type, paste and print them. What is `known` overrules the input's shape. */
export function readMorse(input: string, known: Conventions = {}): TypedMorse {
  const shape = { emDash: /[-…]/.test(input) ? 2 : 1, isWrapped: isWrapped(input) };
  const { emDash = shape.emDash, enDash = 1, isWrapped: wraps = shape.isWrapped } = known;
  const spelt = findSpokenMarks(input) ?? findMarksToScale(input);
  const overrides: Overrides = spelt?.overrides ?? new StretchMap(input.length);
  const asideMark = markAsides(input, overrides);
  const dashes = new Map([
    [EM_DASH, marks('-'.repeat(emDash))],
    [EN_DASH, marks('-'.repeat(enDash))],
  ]);
  const scan = findRuns(input, dashes, overrides, wraps);
  const { evidence, firstPlaces } = surveyGaps(input, scan, spelt?.letterGap ?? 0);
  const gaps = settleGaps(evidence, known.gaps);
  const { runs: spans } = scan;
  const insideLetters = Object.keys(gaps).filter((kind) => gaps[kind] === 'mark');
  if (insideLetters.length > 0) spans.joinAcross(insideLetters);
  const termGaps = new Set(Object.keys(gaps).filter((kind) => gaps[kind] === 'term'));
  const endsTerm = (gap: string): boolean => termGaps.has(gap);

  const emDashAt = findEmDash(input, overrides);
  const guesses: Guess[] = spelt ? [spelt.guess] : asideMark ? [{ kind: 'not-marks', ...asideMark }] : [];
  if (emDashAt >= 0) guesses.push({ kind: `em-dash-as-${emDash > 1 ? 'two' : 'one'}`, text: EM_DASH, index: emDashAt });
  for (const [gap, place] of firstPlaces) {
    const kind = guessAbout(gap, gaps);
    if (kind && !guesses.some((guess) => guess.kind === kind)) guesses.push({ kind, ...place });
  }
  const shapeGaps = settleGaps(evidence);
  let message: EncodedMessage | undefined;
  return {
    get message(): EncodedMessage {
      return (message ??= buildMessage(spans, endsTerm));
    },
    spans,
    endsTerm,
    skipped: spans.length > 0 ? scan.skipped : withBraces(scan, input),
    braces: spans.length > 0 ? scan.braces : new ExcerptList(input),
    guesses,
    conventions: { ...(emDashAt >= 0 && { emDash }), ...(input.includes('\n') && { isWrapped: wraps }), gaps },
    isByShape:
      (emDashAt < 0 || emDash === shape.emDash) &&
      wraps === shape.isWrapped &&
      Object.keys(gaps).every((kind) => gaps[kind] === shapeGaps[kind]),
  };
}

function surveyGaps(
  input: string,
  { runs, hasDoubleSlash }: Scan,
  letterGap: number,
): { evidence: GapEvidence; firstPlaces: Map<string, Excerpt> } {
  const census = new Map<string, number>();
  const firstPlaces = new Map<string, Excerpt>();
  for (let index = 1; index < runs.length; index++) {
    const { gap, end } = runs.at(index);
    const count = census.get(gap) ?? 0;
    census.set(gap, count + 1);
    if (count > 0) continue;
    const { start } = runs.at(index - 1);
    firstPlaces.set(gap, { text: input.slice(start, end), index: start });
  }
  const isEveryMarkAlone = !runs.some(({ code }) => code.length > 1);
  return { evidence: { census, isEveryMarkAlone, hasDoubleSlash, letterGap }, firstPlaces };
}

function buildMessage(spans: SpanList, endsTerm: TypedMorse['endsTerm']): EncodedMessage {
  const builder = new MessageBuilder();
  for (const { code, gap } of spans) {
    if (endsTerm(gap)) builder.endTerm();
    builder.add(symbolOf(code));
  }
  return builder.message;
}

function findEmDash(input: string, overrides: Overrides): number {
  let index = input.indexOf(EM_DASH);
  while (index >= 0 && overrides.get(index)) index = input.indexOf(EM_DASH, index + 1);
  return index;
}

/** With no marks for them to stand among, braces are skipped like the rest. */
function withBraces({ skipped, braces }: Scan, input: string): ExcerptList {
  if (braces.length === 0) return skipped;
  const merged = new ExcerptList(input);
  const add = ({ text, index }: Excerpt): void => merged.add(index, index + text.length);
  let bracesTaken = 0;
  const addBraces = (before: number): void => {
    for (let brace; (brace = braces.at(bracesTaken)) && brace.index < before; bracesTaken++) add(brace);
  };
  for (const excerpt of skipped) {
    addBraces(excerpt.index);
    add(excerpt);
  }
  addBraces(Infinity);
  return merged;
}
