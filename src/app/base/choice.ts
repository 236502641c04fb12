import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { valueOf } from './controls.js';

export type Choices<Value extends string> = readonly (readonly [value: Value, label: string])[];

export function choice<Value extends string>(
  label: string,
  value: Value,
  choices: Choices<Value>,
  onChange: (value: Value) => void,
): TemplateResult {
  return html`<label class="field">
    <span>${label}</span>
    <select aria-label=${label} @change=${(event: Event) => onChange(valueOf(event) as Value)}>
      ${choices.map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
    </select>
  </label>`;
}
