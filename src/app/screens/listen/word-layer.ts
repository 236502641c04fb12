import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { playExcerpt } from '../../../device/listen/play-excerpt.js';
import { type Seconds } from '../../../morse/timing/ranges.js';
import { clamp } from '../../../morse/helpers/clamp.js';
import { attempt, dismissProblem } from '../../state/notices.js';
import { player } from '../../state/playback.js';
import { settings } from '../../state/messages/current-settings.js';
import { AppElement } from '../../widgets/app-element.js';
import type { HeardWord } from './heard-words.js';
import type { Source } from './annotation.js';

// Short enough to leave out the next word at ordinary speeds.
const MARGIN: Seconds = 0.12;
const LONGEST_STRETCH: Seconds = 60;
const MOST_DOUBTS_TOLD = 20;
const STEPS: Readonly<Partial<Record<string, number>>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/** For a screen reader: the latest doubtful letters, with their words. */
export function describeDoubts(words: readonly HeardWord[]): string {
  const doubts = words.filter(doubtsOf).slice(-MOST_DOUBTS_TOLD);
  return doubts.length > 0 ? `Doubtful: ${doubts.map((word) => `${doubtsOf(word)} in ${word.text}`).join('; ')}` : '';
}

function doubtsOf({ letters }: HeardWord): string {
  return letters.flatMap(({ text, isDoubtful }) => (isDoubtful ? text : [])).join(', ');
}

/** Draws the heard text over its box, with doubtful letters marked. With a source, each word plays its part of the recording. */
@customElement('word-layer')
export class WordLayer extends AppElement {
  @property({ attribute: false }) words: readonly HeardWord[] = [];
  @property({ attribute: false }) source: Source | undefined;
  /** The one word that Tab stops at. */
  @state() private current = 0;
  @state() private playing: AbortController | undefined;
  #played: HeardWord | undefined;

  constructor() {
    super();
    this.addController({ hostDisconnected: () => this.playing?.abort() });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('source')) return;
    this.playing?.abort();
    this.current = 0;
  }

  override render(): TemplateResult {
    const { words, source } = this;
    if (!source)
      return html`<div dir="auto" aria-hidden="true">${words.map((word) => [word.before, lettersOf(word)])}</div>`;
    const current = Math.min(this.current, words.length - 1);
    const buttons = words.map((word, index) => {
      const [isCurrent, isPlaying] = [index === current, this.playing !== undefined && word === this.#played];
      return guard([word, isCurrent, isPlaying], () => [word.before, this.#button(word, index, isCurrent, isPlaying)]);
    });
    // prettier-ignore
    return html`<div dir="auto" role="toolbar" aria-label="Play a word" @keydown=${(event: KeyboardEvent) => this.#onKey(event)}>${buttons}</div>`;
  }

  /** Not a real button, since one cannot break over lines as the box's text does. */
  #button(word: HeardWord, index: number, isCurrent: boolean, isPlaying: boolean): TemplateResult {
    const doubts = doubtsOf(word);
    return html`<span
      role="button"
      class=${isPlaying ? 'playing' : ''}
      tabindex=${isCurrent ? 0 : -1}
      aria-label=${doubts ? `${word.text}, doubtful: ${doubts}` : nothing}
      @focus=${() => (this.current = index)}
      @click=${() => attempt(this.#play(word))}
      >${lettersOf(word)}</span
    >`;
  }

  #onKey(event: KeyboardEvent): void {
    const buttons = this.querySelectorAll<HTMLElement>('[role=button]');
    const step = STEPS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (step) {
      const isMirrored = /Left|Right/.test(event.key) && getComputedStyle(buttons[0]).direction === 'rtl';
      buttons[clamp(this.current + (isMirrored ? -step : step), 0, buttons.length - 1)].focus();
    } else if (event.key === 'Enter' || event.key === ' ') buttons[this.current].click();
    else if (event.key === 'Escape') this.playing?.abort();
    else return;
    event.preventDefault();
  }

  /** A second tap on a word that is playing stops it. */
  async #play(word: HeardWord): Promise<void> {
    const wasPlaying = this.playing && word === this.#played;
    this.playing?.abort();
    if (wasPlaying || !word.time || !this.source) return;
    const start = Math.max(0, word.time.start - MARGIN);
    const end = Math.min(word.time.end + MARGIN, start + LONGEST_STRETCH);
    const playing = (this.playing = new AbortController());
    this.#played = word;
    dismissProblem();
    player.pause();
    try {
      await playExcerpt({ ...this.source, start, end }, settings.value.volume, playing.signal);
    } finally {
      if (this.playing === playing) this.playing = undefined;
    }
  }
}

function lettersOf({ text, letters }: HeardWord): string | (string | TemplateResult)[] {
  if (!letters.some(({ isDoubtful }) => isDoubtful)) return text;
  return letters.map((letter) => (letter.isDoubtful ? html`<u title="Doubtful">${letter.text}</u>` : letter.text));
}
