import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { createElement, type IconNode } from 'lucide';

export function icon(shape: IconNode): TemplateResult {
  return html`${guard([shape], () => createElement(shape, { class: 'icon', 'aria-hidden': 'true' }))}`;
}

export interface ButtonOptions {
  readonly icon?: IconNode;
  /** Classes from controls.css. With `icon-only`, the label is spoken and shown as a tooltip. */
  readonly look?: string;
  /** A fuller name for screen readers, which starts with the label. */
  readonly name?: string;
  /** What a screen reader says after the name. */
  readonly description?: string;
  readonly pressed?: boolean;
  /** The button keeps its focus and its place in the tab order, but does nothing. */
  readonly disabled?: boolean;
}

export function button(
  label: string,
  onClick: (event: MouseEvent) => void,
  options: ButtonOptions = {},
): TemplateResult {
  const { look = '', pressed, disabled = false } = options;
  const isIconOnly = look.includes('icon-only');
  return html`<button
    type="button"
    class=${look}
    title=${isIconOnly ? label : nothing}
    aria-label=${options.name ?? (isIconOnly ? label : nothing)}
    aria-description=${options.description ?? nothing}
    aria-pressed=${pressed ?? nothing}
    aria-disabled=${disabled || nothing}
    @click=${disabled ? nothing : onClick}
  >
    ${options.icon ? icon(options.icon) : nothing}${isIconOnly ? nothing : html`<span>${label}</span>`}
  </button>`;
}

/** The value of the form control that fired an event. */
export function valueOf(event: Event): string {
  return (event.currentTarget as HTMLInputElement).value;
}

/** For `mousedown`: a press leaves the cursor, and the on-screen keyboard, as they are. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}
