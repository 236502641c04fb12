import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { WORD_SPACING, type Range } from '../../morse/timing/ranges.js';
import { valueOf } from './controls.js';

export function slider(
  label: string,
  value: number,
  { min, max, unit, step = 1 }: Range & { readonly step?: number },
  onInput: (value: number) => void,
): TemplateResult {
  const shown = `${value} ${unit}`;
  return html`<label class="slider">
    <span>${label}</span><span class="reading" aria-hidden="true">${shown}</span>
    <input
      type="range"
      min=${min}
      max=${max}
      step=${step}
      aria-valuetext=${shown}
      .value=${live(String(value))}
      .style=${`--filled: ${(value - min) / (max - min)}`}
      @input=${(event: Event) => onInput(Number(valueOf(event)))}
    />
  </label>`;
}

export function wordSpacingSlider(value: number, onInput: (value: number) => void): TemplateResult {
  return slider('Word spacing', value, { ...WORD_SPACING, unit: '×', step: 0.5 }, onInput);
}

export function toggle(
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => void,
  hint?: string,
): TemplateResult {
  return html`<label class="field">
    <span>${label}${hint ? html`<small>${hint}</small>` : nothing}</span>
    <input
      type="checkbox"
      role="switch"
      .checked=${live(checked)}
      @change=${(event: Event) => onChange((event.currentTarget as HTMLInputElement).checked)}
    />
  </label>`;
}
