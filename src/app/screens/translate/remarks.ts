import { GUESS_WORDING } from '../../../morse/decoding/guesses.js';
import { adviseOn } from '../../../morse/encoding/advice.js';
import { findSubstitutions, type Substitution } from '../../../morse/encoding/substitutions.js';
import { joinAdjacent } from '../../../morse/text/excerpts.js';
import type { Excerpt } from '../../../morse/text/positions.js';
import { preview, standalone } from '../../wording/phrases.js';
import type { Translation } from '../../state/messages/translation.js';

/** Something to point out about the draft, with each place where it applies. */
export interface Remark {
  readonly text: string;
  readonly excerpts: readonly Excerpt[];
  /** The solver may do better. */
  readonly isPuzzling?: boolean;
}

const MOST_NAMED = 6;

export function remarksOn({ draft, skipped, unknown, guesses, positions, alphabet }: Translation): Remark[] {
  const isText = draft.kind === 'text';
  const whySkipped = isText ? 'No Morse code, so not sent' : 'Not a dot or a dash, so left out';
  const advice = isText ? adviseOn(skipped, draft.content) : undefined;
  const leftOut = [...joinAdjacent(skipped, isText ? /^\p{L}/u : /./u, draft.content)];
  const substitutions = isText ? [...findSubstitutions(draft.content, alphabet)] : [];
  return [
    {
      text: `${whySkipped}: ${name(leftOut)}${advice ? `\n${advice}` : ''}`,
      excerpts: leftOut,
      isPuzzling: !isText && unknown.length === 0 && skipped.length > positions.length,
    },
    {
      text: `No code of its own, so read back as another sign: ${nameSubstitutions(substitutions)}`,
      excerpts: substitutions,
    },
    { text: `Unknown code, shown as #: ${name(unknown)}`, excerpts: unknown, isPuzzling: true },
    { text: `Guessed that ${guesses.map(({ kind }) => GUESS_WORDING[kind]).join(', and that ')}.`, excerpts: guesses },
  ].filter(({ excerpts }) => excerpts.length > 0);
}

function name(excerpts: readonly Excerpt[]): string {
  const distinct = [...new Set(excerpts.map(({ text }) => text))];
  const named = distinct.slice(0, MOST_NAMED).map((text) => standalone(preview(text, 16)));
  return named.join('  ') + (distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '');
}

function nameSubstitutions(substitutions: readonly Substitution[]): string {
  return [...new Set(substitutions.map(({ text, readAs }) => `${text} as ${readAs}`))].join(', ');
}
