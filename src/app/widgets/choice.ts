import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ChevronDown } from 'lucide';
import { icon, valueOf } from './controls.js';

export type Choices<Value extends string> = readonly (readonly [value: Value, label: string])[];

/** A native menu. Its value is drawn beneath it, since a `select` cuts off a value that would need to wrap. */
export function choice<Value extends string>(
  label: string,
  value: Value,
  choices: Choices<Value>,
  onChange: (value: Value) => void,
  shown = choices.find(([key]) => key === value)?.[1],
): TemplateResult {
  return html`<label class="field choice">
    <span>${label}</span>
    <span class="menu">
      <span aria-hidden="true">${shown}</span>${icon(ChevronDown)}
      <select aria-label=${label} @change=${(event: Event) => onChange(valueOf(event) as Value)}>
        ${choices.map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
      </select>
    </span>
  </label>`;
}
