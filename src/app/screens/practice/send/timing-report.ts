import { html, nothing, svg, type TemplateResult } from 'lit';
import { findMainTimingFault, type TimingFault } from '../../../../practice/timing-faults.js';
import {
  BIN_WIDTH_UNITS,
  MAX_LENGTH_UNITS,
  type SenderTiming,
  type ElementStatistics,
} from '../../../../practice/sender-timing.js';
import type { ElementKind } from '../../../../signal/keying/keying-reader.js';
import { UNITS } from '../../../../morse/transmission.js';

const NAMES: Record<ElementKind, string> = {
  dot: 'Dots',
  dash: 'Dashes',
  markGap: 'Gaps in letters',
  letterGap: 'Gaps between letters',
  wordGap: 'Gaps between words',
};
const ADVICE: Record<TimingFault, string> = {
  longMarkGaps: 'Shorten the gaps inside each letter to the length of a dot.',
  shortDashes: 'Hold each dash longer, for the length of three dots.',
  shortLetterGaps: 'Wait longer between letters, for the length of a dash.',
  longDashes: 'Shorten each dash to the length of three dots.',
  longLetterGaps: 'Shorten the gaps between letters to the length of a dash.',
};
const LEFT = 42;
const IDEAL_MARKS = [UNITS.dot, UNITS.dash];
const IDEAL_GAPS = [UNITS.markSeparator, UNITS.symbolSeparator, UNITS.termSeparator];
const UNIT_WIDTH = (316 - LEFT) / MAX_LENGTH_UNITS;
const BAR_HEIGHT = 24;

/** Renders the speed, the dash ratio and a histogram of lengths. The histogram's label gives its figures in words. */
export function renderTimingReport(timing: SenderTiming | undefined): TemplateResult {
  const describe = ({ kind, mean, deviation, ideal }: ElementStatistics): string =>
    `${NAMES[kind]}: ${mean.toFixed(1)} units, give or take ${deviation.toFixed(1)}; ideally ${ideal}.`;
  const ratio = timing?.dashRatio ? ` · dash ${timing.dashRatio.toFixed(1)} × dot` : '';
  const fault = timing && findMainTimingFault(timing);
  return html`<div class="pane-head">
      <h2>Your timing</h2>
      <span class="reading">${timing ? `${Math.round(timing.wpm)} WPM${ratio}` : ''}</span>
    </div>
    <svg
      class="chart"
      viewBox="0 0 320 72"
      role="img"
      aria-label=${timing?.kinds.map(describe).join(' ') ?? 'Lengths show here once you have keyed.'}
    >
      ${renderRow('Marks', timing?.histogram.marks ?? [], IDEAL_MARKS, 27)}
      ${renderRow('Gaps', timing?.histogram.gaps ?? [], IDEAL_GAPS, 57)}
      ${IDEAL_GAPS.map((units) => svg`<text x=${LEFT + units * UNIT_WIDTH} y="70" text-anchor="middle">${units}</text>`)}
      <text x="316" y="70" text-anchor="end">ideal units</text>
    </svg>
    ${fault ? html`<small class="advice">${ADVICE[fault]}</small>` : nothing}
    <ul class="timing-details" aria-hidden="true">
      ${timing?.kinds.map((kind) => html`<li>${describe(kind)}</li>`)}
    </ul>`;
}

function renderRow(label: string, bins: readonly number[], ideals: readonly number[], base: number): TemplateResult {
  const tallest = Math.max(1, ...bins);
  const width = BIN_WIDTH_UNITS * UNIT_WIDTH;
  const bars = bins.map((count, bin) => {
    const height = (BAR_HEIGHT * count) / tallest;
    return svg`<rect x=${LEFT + (bin - 0.45) * width} y=${base - height} width=${0.9 * width} height=${height} rx="1" />`;
  });
  return svg`<text y=${base - 6}>${label}</text><path class="axis" d="M${LEFT} ${base}H316" />${bars}
    ${ideals.map((units) => svg`<path class="ideal" d="M${LEFT + units * UNIT_WIDTH} ${base + 2}v${-BAR_HEIGHT - 4}" />`)}`;
}
