import { html, type TemplateResult } from 'lit';
import type { Playhead } from '../../state/playback.js';
import type { Translation } from '../../state/messages/translation.js';

export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly look: 'problem' | 'current';
}

const MOST_HIGHLIGHTS = 200;

/** The letter that is being heard, and whatever was skipped or guessed. */
export function highlightsOf({ skipped, unknown, guesses, positions }: Translation, playhead: Playhead): Highlight[] {
  const problems = [skipped, unknown, guesses]
    .flatMap((excerpts) => excerpts.slice(0, MOST_HIGHLIGHTS))
    .map(({ text, index }): Highlight => ({ start: index, end: index + text.length, look: 'problem' }));
  const current = playhead.state === 'stopped' ? undefined : positions.at(playhead.symbolIndex);
  return current ? [{ ...current, look: 'current' }, ...problems] : problems;
}

/** A text, or a stretch of it, with its highlights as marks. */
export function markUp(
  text: string,
  highlights: readonly Highlight[],
  from = 0,
  to = text.length,
): (string | TemplateResult)[] {
  const parts: (string | TemplateResult)[] = [];
  let done = from;
  for (const { start, end, look } of [...highlights].sort((one, other) => one.start - other.start)) {
    if (start < done || end > to) continue;
    parts.push(text.slice(done, start), html`<mark class=${look}>${text.slice(start, end)}</mark>`);
    done = end;
  }
  // A last line end takes up a line only if something follows it.
  return [...parts, `${text.slice(done, to)} `];
}
