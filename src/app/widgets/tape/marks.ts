import { html, svg, type TemplateResult } from 'lit';
import type { MorseSymbol } from '../../../morse/model.js';
import { barsOf } from './tape-layout.js';

/** A symbol drawn to scale, at the size of the CSS variable `--unit`. */
export function drawMarks(symbol: MorseSymbol, lookOf: (markIndex: number) => string = () => ''): TemplateResult {
  const { bars, width } = barsOf(symbol);
  return html`<svg class="marks" aria-hidden="true" viewBox="0 0 ${width} 1" .style=${`--units: ${width}`}>
    ${bars.map((bar, index) => svg`<rect class=${lookOf(index)} x=${bar.left} width=${bar.width} height="1" rx="0.5" />`)}
  </svg>`;
}
