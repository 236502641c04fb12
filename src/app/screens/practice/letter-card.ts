import { html, nothing, type TemplateResult } from 'lit';
import { symbolOfLetter } from '../../../practice/letters.js';
import { drawMarks } from '../../widgets/tape/marks.js';
import { spokenCode, standalone } from '../../wording/phrases.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { playText } from './practice-sound.js';
import { playingLetter } from './playing-letter.js';

/**
 * Renders a letter above its marks, which light up as they sound. A tap plays the letter. The element that shows the
 * card must watch `playingLetter`.
 */
export function letterCard(letter: string, caption?: string, onPlay?: () => void): TemplateResult {
  const symbol = symbolOfLetter(letter);
  const playing = playingLetter.value?.letter === letter ? playingLetter.value : undefined;
  const lookOf = (mark: number): string =>
    !playing || mark > playing.markIndex ? '' : mark === playing.markIndex && playing.keyDown ? 'lit' : 'heard';
  const play = (): void => {
    onPlay?.();
    playText(letter);
  };
  return html`<button
    type="button"
    class="letter-card ${playing ? 'sounding' : ''}"
    aria-label="Hear ${spokenLetter(letter)}, ${spokenCode(symbol)}"
    @click=${play}
  >
    ${caption ? html`<small>${caption}</small>` : nothing}<b>${standalone(letter)}</b>${drawMarks(symbol, lookOf)}
  </button>`;
}
