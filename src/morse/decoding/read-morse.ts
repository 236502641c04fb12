import { MessageBuilder, symbolOf } from '../building/symbols.js';
import type { EncodedMessage } from '../model.js';
import type { Excerpt } from '../text/positions.js';
import { findAsides } from './asides.js';
import type { Conventions, GapMeaning } from './conventions.js';
import { guessAbout, settleGaps, type GapEvidence } from './gaps.js';
import type { Guess } from './guesses.js';
import { findRuns, type Run, type Scan } from './runs.js';
import { EM_DASH, EN_DASH, marks, meaningOf, type Overrides } from './signs.js';
import { findMarksToScale, findSpokenMarks } from './spelt-marks.js';
import { isWrapped } from './wrapping.js';

export interface TypedMorse {
  readonly message: EncodedMessage;
  /** The stretch of the input behind each symbol. */
  readonly spans: readonly { readonly code: string; readonly start: number; readonly end: number }[];
  /** Graphemes that are neither marks nor gaps. */
  readonly skipped: readonly Excerpt[];
  /** Braces among the marks, as in a puzzle's FLAG{…}. They have no code, and belong to the text. */
  readonly braces: readonly Excerpt[];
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
  const asides = findAsides(input);
  const overrides: Overrides = spelt ? new Map([...asides, ...spelt.overrides]) : asides;
  const dashes = new Map([
    [EM_DASH, marks('-'.repeat(emDash))],
    [EN_DASH, marks('-'.repeat(enDash))],
  ]);
  const scan = findRuns(input, dashes, overrides, wraps);
  const { evidence, firstPlaces } = surveyGaps(input, scan, spelt?.letterGap ?? 0);
  const gaps = settleGaps(evidence, known.gaps);
  const { message, spans } = joinRuns(scan.runs, gaps);

  const emDashAt = findEmDash(input, overrides);
  const guesses: Guess[] = spelt ? [spelt.guess] : guessAboutAsides(input, asides);
  if (emDashAt >= 0) guesses.push({ kind: `em-dash-as-${emDash > 1 ? 'two' : 'one'}`, text: EM_DASH, index: emDashAt });
  for (const [gap, place] of firstPlaces) {
    const kind = guessAbout(gap, gaps);
    if (kind && !guesses.some((guess) => guess.kind === kind)) guesses.push({ kind, ...place });
  }
  const shapeGaps = settleGaps(evidence);
  return {
    message,
    spans,
    skipped: spans.length > 0 ? scan.skipped : inOrder(scan.skipped, scan.braces, input),
    braces: spans.length > 0 ? scan.braces : [],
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
    const { gap, end } = runs[index];
    const count = census.get(gap) ?? 0;
    census.set(gap, count + 1);
    const { start } = runs[index - 1];
    if (count === 0) firstPlaces.set(gap, { text: input.slice(start, end), index: start });
  }
  const isEveryMarkAlone = runs.every(({ code }) => code.length === 1);
  return { evidence: { census, isEveryMarkAlone, hasDoubleSlash, letterGap }, firstPlaces };
}

function joinRuns(runs: readonly Run[], gaps: Record<string, GapMeaning>): Pick<TypedMorse, 'message' | 'spans'> {
  const meanings = new Map(Object.entries(gaps));
  const spans: Run[] = [];
  for (const run of runs) {
    const last = spans.at(-1);
    if (last && meanings.get(run.gap) === 'mark') {
      last.code += run.code;
      last.end = run.end;
    } else spans.push(run);
  }
  const builder = new MessageBuilder();
  for (const { code, gap } of spans) {
    if (meanings.get(gap) === 'term') builder.endTerm();
    builder.add(symbolOf(code));
  }
  return { message: builder.message, spans };
}

function findEmDash(input: string, overrides: Overrides): number {
  let index = input.indexOf(EM_DASH);
  while (overrides.has(index)) index = input.indexOf(EM_DASH, index + 1);
  return index;
}

function guessAboutAsides(input: string, asides: Overrides): Guess[] {
  for (const [index, { end }] of asides) {
    const text = input.slice(index, end);
    if (meaningOf(text).is === 'marks') return [{ kind: 'not-marks', text, index }];
  }
  return [];
}

/** With no marks for them to stand among, braces are skipped like the rest. */
function inOrder(skipped: readonly Excerpt[], braces: readonly Excerpt[], input: string): Excerpt[] {
  const asTyped = braces.map(({ index }) => ({ text: input[index], index }));
  return [...skipped, ...asTyped].sort((one, other) => one.index - other.index);
}
