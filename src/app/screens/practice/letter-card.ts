import { html, nothing, type TemplateResult } from 'lit';
import { symbolOfLetter } from '../../../practice/letters.js';
import { drawMarks } from '../../widgets/tape/marks.js';
import { spokenCode, standalone } from '../../wording/phrases.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { playText } from './practice-sound.js';
import { playingLetter } from './playing-letter.js';

/** A letter over its marks, which light as they sound. A tap plays it. Its host must watch `sounding`. */
export function letterCard(letter: string, caption?: string, onPlay?: () => void): TemplateResult {
  const symbol = symbolOfLetter(letter);
  const now = playingLetter.value?.letter === letter ? playingLetter.value : undefined;
  const lookOf = (mark: number): string =>
    !now || mark > now.markIndex ? '' : mark === now.markIndex && now.keyDown ? 'lit' : 'heard';
  const play = (): void => {
    onPlay?.();
    playText(letter);
  };
  return html`<button
    type="button"
    class="letter-card ${now ? 'sounding' : ''}"
    aria-label="Hear ${spokenLetter(letter)}, ${spokenCode(symbol)}"
    @click=${play}
  >
    ${caption ? html`<small>${caption}</small>` : nothing}<b>${standalone(letter)}</b>${drawMarks(symbol, lookOf)}
  </button>`;
}
