import { graphemeEnd, INVISIBLE, isWhiteSpace } from '../text/graphemes.js';
import type { EncodedMessage } from '../model.js';
import type { Excerpt } from '../text/positions.js';
import { MessageBuilder, symbolOf } from '../caching/symbols.js';

/** A choice made where typed Morse could be read in two ways, and the first place that called for it. */
export interface Guess extends Excerpt {
  readonly kind: 'em-dash-as-one' | 'em-dash-as-two' | 'spaced-marks';
}

/** Completes "Guessed that …". */
export const GUESS_WORDING: Record<Guess['kind'], string> = {
  'em-dash-as-one': 'each — is one dash',
  'em-dash-as-two': 'each — is two dashes, joined by a phone’s keyboard',
  'spaced-marks': 'the narrowest spaces lie inside letters, as in print',
};

export interface TypedMorse {
  readonly message: EncodedMessage;
  /** The stretch of the input behind each symbol. */
  readonly spans: readonly { readonly code: string; readonly start: number; readonly end: number }[];
  /** Graphemes that are neither marks nor gaps. */
  readonly skipped: readonly Excerpt[];
  readonly guesses: readonly Guess[];
}

/** Marks with no gap among them, and what lay between them and the run before. */
interface Run extends Gap {
  code: string;
  start: number;
  end: number;
}

interface Gap {
  spaces: number;
  lineEnd: boolean;
  slash: boolean;
  stray: boolean;
}

const EM_DASH = '—';
const DOT = /^[.·•∙・*⋅●◦○‧∗。⚫⬤▪▄]$/u;
const DASH = /^[\p{Dash}_▬─━ー➖]$/u;
const SLASH = /^[/|⁄∕¦│]$/u;
const LINE_END = /[\n-\r\u0085\u2028\u2029]/;
const INVISIBLES = new RegExp(INVISIBLE, 'gu');
const TERM_GAP_SPACES = 3;

/** Reads dots and dashes as people type, paste and print them. */
export function readMorse(input: string): TypedMorse {
  const guesses: Guess[] = [];
  const emDashIsTwo = /[-…]/.test(input);
  const emDashAt = input.indexOf(EM_DASH);
  if (emDashAt >= 0) {
    guesses.push({ kind: emDashIsTwo ? 'em-dash-as-two' : 'em-dash-as-one', text: EM_DASH, index: emDashAt });
  }
  const { runs, skipped, hasSlash } = findRuns(input, emDashIsTwo);
  const printed = findPrintedSpacing(runs);
  if (printed)
    guesses.push({ kind: 'spaced-marks', text: input.slice(runs[0].start, runs[1].end), index: runs[0].start });

  const builder = new MessageBuilder();
  const symbols: Run[] = [];
  for (const run of runs) {
    const last = symbols.at(-1);
    if (last && isSpacesOnly(run) && run.spaces === printed?.markGap) {
      last.code += run.code;
      last.end = run.end;
    } else {
      symbols.push(run);
    }
  }
  for (const { code, spaces, lineEnd, slash } of symbols) {
    const isWide = printed ? spaces > printed.symbolGap : spaces >= TERM_GAP_SPACES;
    if (slash || (lineEnd ? !hasSlash : isWide)) builder.endTerm();
    builder.add(symbolOf(code));
  }
  return { message: builder.message, spans: symbols, skipped, guesses };
}

/** Whether a text is Morse rather than words. A lone `...` or `---` is taken for punctuation. */
export function looksLikeMorse(text: string): boolean {
  if (/[\p{Lu}\p{Ll}\p{Lo}\p{N}]/u.test(text)) return false;
  const { runs, skipped } = findRuns(text, false);
  return skipped.length === 0 && (runs.length > 1 || runs.some(({ code }) => code.includes('.') && code.includes('-')));
}

function findRuns(input: string, emDashIsTwo: boolean): { runs: Run[]; skipped: Excerpt[]; hasSlash: boolean } {
  const runs: Run[] = [];
  const skipped: Excerpt[] = [];
  const meanings = new Map<string, string | null>([[EM_DASH, emDashIsTwo ? '--' : '-']]);
  let hasSlash = false;
  // The run that will follow the gap being read. Undefined inside a run.
  let gap: Run | undefined = emptyRun();
  for (let start = 0, end: number; start < input.length; start = end) {
    if (isWhiteSpace(input.charCodeAt(start))) {
      end = start + 1;
      gap ??= emptyRun();
      if (LINE_END.test(input[start])) gap.lineEnd = true;
      else gap.spaces += input[start] === '\t' ? TERM_GAP_SPACES : 1;
      continue;
    }
    end = graphemeEnd(input, start);
    const grapheme = input.slice(start, end);
    let meaning = meanings.get(grapheme);
    if (meaning === undefined) meanings.set(grapheme, (meaning = meaningOf(grapheme)));
    if (meaning === null) {
      (gap ??= emptyRun()).stray = true;
      skipped.push({ text: grapheme, index: start });
    } else if (meaning === '/') {
      (gap ??= emptyRun()).slash = hasSlash = true;
    } else if (meaning !== '') {
      if (gap) {
        gap.start = start;
        runs.push(gap);
      }
      gap = undefined;
      runs[runs.length - 1].code += meaning;
      runs[runs.length - 1].end = end;
    }
  }
  return { runs, skipped, hasSlash };
}

/** Marks, `/` for a term gap, nothing for an invisible grapheme, or null for anything else. */
function meaningOf(grapheme: string): string | null {
  const visible = grapheme.replace(INVISIBLES, '');
  if (visible.length > 2) return null;
  const plain = visible.normalize('NFKC').replace('⋯', '...');
  if (/^\.*$/.test(plain)) return plain;
  if (DOT.test(plain)) return '.';
  if (DASH.test(plain)) return '-';
  return SLASH.test(plain) ? '/' : null;
}

function emptyRun(): Run {
  return { code: '', start: 0, end: 0, spaces: 0, lineEnd: false, slash: false, stray: false };
}

function isSpacesOnly({ lineEnd, slash, stray }: Gap): boolean {
  return !lineEnd && !slash && !stray;
}

/** In print every mark stands alone, and the width of a space says what it parts. */
function findPrintedSpacing(runs: readonly Run[]): { markGap: number; symbolGap: number } | undefined {
  if (runs.some(({ code }) => code.length > 1)) return undefined;
  const gaps = runs.slice(1).filter(isSpacesOnly);
  const widths = [...new Set(gaps.map(({ spaces }) => spaces))].sort((one, other) => one - other);
  return widths.length > 1 ? { markGap: widths[0], symbolGap: widths[1] } : undefined;
}
