import { html, type TemplateResult } from 'lit';
import { countErrors, type AlignedPair } from '../../../practice/alignment.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { count, standalone } from '../../wording/phrases.js';

/** Renders a table with the expected letters above the learner's letters. */
export function renderComparison(
  pairs: readonly AlignedPair[],
  sentLabel: string,
  copiedLabel: string,
): TemplateResult {
  const cells = (side: keyof AlignedPair): TemplateResult[] =>
    pairs.map(
      (pair) => html`<td class=${pair.sent === pair.copied ? '' : 'wrong'}>${standalone(pair[side] ?? '–')}</td>`,
    );
  return html`<div class="comparison" tabindex="0" role="group" aria-label="Comparison">
    <table>
      <tr>
        <th scope="row">${sentLabel}</th>
        ${cells('sent')}
      </tr>
      <tr>
        <th scope="row">${copiedLabel}</th>
        ${cells('copied')}
      </tr>
    </table>
  </div>`;
}

/**
 * Returns the first letter that was missed, followed by the letter that it was mistaken for, if any. A wrong letter
 * takes priority over an omitted one.
 */
export function firstFault(pairs: readonly AlignedPair[]): string[] {
  const faults = pairs.filter(({ sent, copied }) => sent && sent !== copied);
  const { sent, copied } = faults.find((fault) => fault.copied) ?? faults.at(0) ?? {};
  return [sent, copied].filter((letter) => letter !== undefined);
}

export function verdictOn(pairs: readonly AlignedPair[]): string {
  const errors = countErrors(pairs);
  return errors === 0 ? 'Right' : pairs.length === 1 ? 'Not quite' : count(errors, 'error');
}

/** Describes the comparison in words, for a screen reader. */
export function describeComparison(pairs: readonly AlignedPair[]): string {
  if (pairs.every(({ copied }) => !copied))
    return `It was ${pairs.map(({ sent }) => spokenLetter(sent ?? '')).join(' ')}.`;
  const faults = pairs
    .filter(({ sent, copied }) => sent !== copied)
    .slice(0, 6)
    .map(({ sent, copied }) =>
      sent && copied
        ? `It was ${spokenLetter(sent)}, not ${spokenLetter(copied)}.`
        : sent
          ? `${spokenLetter(sent)} was missed.`
          : `${spokenLetter(copied ?? '')} was extra.`,
    );
  return [`${verdictOn(pairs)}.`, ...faults].join(' ');
}
