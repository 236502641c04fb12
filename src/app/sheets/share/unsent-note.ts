import { html, nothing, type TemplateResult } from 'lit';
import { translation } from '../../state/messages/current-translation.js';
import { preview } from '../../wording/phrases.js';

/** Warns that what is shared or downloaded lacks the characters that have no Morse code. */
export function unsentNote(): TemplateResult | typeof nothing {
  const { draft, skipped } = translation.value;
  if (draft.kind !== 'text' || skipped.length === 0) return nothing;
  const characters = preview([...new Set(skipped.map(({ text }) => text))].join(' '));
  return html`<div class="note">
    <p>The Morse leaves out these characters, which have no code: <bdi>${characters}</bdi></p>
  </div>`;
}
