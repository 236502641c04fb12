import type { Excerpt } from '../../../morse/text/positions.js';
import { GUESS_WORDING } from '../../../morse/decoding/read-morse.js';
import { preview, standalone } from '../../wording/phrases.js';
import type { Translation } from '../../state/messages/translation.js';

/** Something to point out about the draft, with each place where it applies. */
export interface Remark {
  readonly text: string;
  readonly places: readonly Excerpt[];
}

const MOST_NAMED = 6;

export function remarksOn({ draft, skipped, unknown, guesses }: Translation): Remark[] {
  const whySkipped = draft.kind === 'text' ? 'No Morse code, so not sent' : 'Not a dot or a dash, so left out';
  return [
    { text: `${whySkipped}: ${name(skipped)}`, places: skipped },
    { text: `Unknown code, shown as #: ${name(unknown)}`, places: unknown },
    ...guesses.map((guess) => ({ text: `Guessed that ${GUESS_WORDING[guess.kind]}.`, places: [guess] })),
  ].filter(({ places }) => places.length > 0);
}

function name(excerpts: readonly Excerpt[]): string {
  const distinct = [...new Set(excerpts.map(({ text }) => text))];
  const named = distinct.slice(0, MOST_NAMED).map((text) => standalone(preview(text, 16)));
  return named.join('  ') + (distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '');
}
