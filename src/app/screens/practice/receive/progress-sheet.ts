import { html, nothing, svg, type TemplateResult } from 'lit';
import { Volume2 } from 'lucide';
import { PASS_ACCURACY } from '../../../../practice/courses.js';
import { codeOfLetter } from '../../../../practice/letters.js';
import { coursePosition } from '../../../state/practice/course-position.js';
import { confusedPairs, recentTallies } from '../../../../practice/letter-statistics.js';
import { accuracyOf, totalOf, type Round } from '../../../../practice/round.js';
import { button } from '../../../widgets/controls.js';
import { openSheet } from '../../../widgets/sheet.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { count } from '../../../wording/phrases.js';
import { playPair } from '../practice-sound.js';
import { listRounds } from '../../../state/practice/stored-rounds.js';

const CHARTED_ROUNDS = 40;
// A round that was abandoned after fewer letters says nothing about a trend.
const MIN_CHARTED_LETTERS = 5;
const MAX_PAIRS = 6;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

export async function openProgress(): Promise<void> {
  const rounds = await listRounds();
  const pairs = confusedPairs(rounds).slice(0, MAX_PAIRS);
  const hear = ({ pair, times }: (typeof pairs)[number]): TemplateResult =>
    button(pair.join(' and '), () => playPair(pair), {
      icon: Volume2,
      name: `${pair.map(spokenLetter).join(' and ')}, mixed up ${count(times, 'time')}`,
    });
  const content = html`${renderLetters(rounds)} ${renderHistory(rounds)}
  ${
    pairs.length > 0
      ? html`<h3>Hear what you mix up</h3>
          <div class="row">${pairs.map(hear)}</div>`
      : nothing
  }`;
  return openSheet(
    'Progress',
    html`<div class="progress-sheet">
      ${rounds.length > 0 ? content : html`<p>Answer a few letters, and your progress shows here.</p>`}
    </div>`,
  );
}

function renderLetters(rounds: readonly Round[]): TemplateResult {
  const codes = coursePosition().course.flat().map(codeOfLetter);
  const rankOf = (letter: string): number => codes.indexOf(codeOfLetter(letter)) + 1 || codes.length + 1;
  const bars = [...recentTallies(rounds)]
    .sort(([one], [other]) => rankOf(one) - rankOf(other))
    .map(([letter, { sent, right, timed, seconds }]) => {
      const speed = timed > 0 ? `, in ${(seconds / timed).toFixed(1)} seconds` : '';
      const label = `${spokenLetter(letter)}: ${percent(right / sent)} of ${sent}${speed}`;
      return html`<div
        role="img"
        aria-label=${label}
        title=${label}
        class=${right / sent < PASS_ACCURACY ? 'weak' : ''}
      >
        <small>${percent(right / sent)}</small><span class="bar" .style=${`--share: ${right / sent}`}></span
        ><b>${letter}</b>
      </div>`;
    });
  return html`<h3>Recent accuracy by letter</h3>
    <div class="letter-bars">${bars}</div>`;
}

function renderHistory(all: readonly Round[]): TemplateResult | typeof nothing {
  const rounds = all.filter((round) => totalOf(round).sent >= MIN_CHARTED_LETTERS).slice(-CHARTED_ROUNDS);
  if (rounds.length === 0) return nothing;
  const heightOf = (share: number): number => 108 - 100 * share;
  const points = rounds.map((round, index) => [
    40 + (270 * (index + 0.5)) / rounds.length,
    heightOf(accuracyOf(round)),
  ]);
  const dateOf = ({ finishedAt }: Round): string =>
    new Date(finishedAt).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });
  const latest = rounds.slice(-10).map((round) => percent(accuracyOf(round)));
  return html`<h3>Accuracy over time</h3>
    <svg
      class="chart"
      viewBox="0 0 320 130"
      role="img"
      aria-label="The latest rounds, oldest first: ${latest.join(', ')}"
    >
      ${[0, 0.5, PASS_ACCURACY].map(
        (share) => svg`<path class=${share === PASS_ACCURACY ? 'ideal' : 'axis'} d="M36 ${heightOf(share)}H320" />
          <text x="30" y=${heightOf(share) + 4} text-anchor="end">${percent(share)}</text>`,
      )}
      <polyline points=${points.join(' ')} />
      ${points.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="3.5" />`)}
      <text x="36" y="125">${dateOf(rounds[0])}</text>
      <text x="320" y="125" text-anchor="end">${dateOf(rounds[rounds.length - 1])}</text>
    </svg>`;
}
