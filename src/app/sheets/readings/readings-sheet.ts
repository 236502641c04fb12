import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { X } from 'lucide';
import { solveInBackground } from '../../../device/solver/solver.js';
import { isMissingCode } from '../../../device/missing-code.js';
import { MAX_RIDDLE_LENGTH, MAX_MARKS_TO_SPLIT } from '../../../solving/limits.js';
import type { PlacedWord, Reading } from '../../../solving/solve.js';
import { describeSteps, listedRiddle, takeReading } from '../../state/messages/riddle.js';
import { announce } from '../../state/notices.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { missingPart } from '../../widgets/missing-part.js';
import { closeModal } from '../../widgets/modal.js';
import { openSheet } from '../../widgets/sheet.js';
import { count, preview, reasonOf } from '../../wording/phrases.js';
import './readings.css';

type KnownWord = PlacedWord | string;

const MOST_LISTED = 8;
const TOO_LONG_TO_SPLIT = `Missing gaps were not searched for, because this riddle has more than ${count(MAX_MARKS_TO_SPLIT, 'mark')}. Solve it in shorter parts.`;

export function open(): void {
  void openSheet('Readings', html`<readings-sheet></readings-sheet>`, 'tall');
}

/** What a riddle may say. Where its gaps are missing, the user can fix words and have the rest solved again. */
@customElement('readings-sheet')
export class ReadingsSheet extends AppElement {
  @state() private readings: readonly Reading[] = [];
  @state() private known: readonly KnownWord[] = [];
  @state() private status = 'Solving…';
  @state() private lacksGaps = false;
  @state() private lacksSolver = false;
  @query('input') private wordBox!: HTMLInputElement;

  constructor() {
    super();
    void this.#solve([]);
  }

  override render(): TemplateResult {
    if (this.lacksSolver) return missingPart();
    return html`${this.lacksGaps ? this.#renderKnown() : nothing} ${this.status ? html`<p>${this.status}</p>` : nothing}
      <ol aria-label="Readings, best first">
        ${this.readings.map((reading) => this.#renderReading(reading))}
      </ol>
      <small>
        The dictionary is English, and other alphabets have short word lists. A riddle may have
        ${count(MAX_RIDDLE_LENGTH, 'character')}, and one without gaps ${count(MAX_MARKS_TO_SPLIT, 'mark')}.
      </small>`;
  }

  #renderKnown(): TemplateResult {
    const add = (event: Event): void => {
      event.preventDefault();
      const words = this.wordBox.value.toUpperCase().match(/\S+/g) ?? [];
      this.wordBox.value = '';
      if (words.length > 0) void this.#solve([...this.known, ...words]);
    };
    const chip = (word: KnownWord): TemplateResult =>
      button(textOf(word), () => this.#release(word), { icon: X, name: `${textOf(word)}, release` });
    return html`<form class="row" @submit=${add}>
        <input
          type="text"
          aria-label="A word you know is in it"
          placeholder="A word you know is in it"
          autocomplete="off"
          autocapitalize="characters"
        />
        ${button('Keep', add, { name: 'Keep the word' })}
      </form>
      <div class="row known">
        ${this.known.length > 0 ? this.known.map(chip) : html`<small>Or tap a word that is right, and the rest is solved again.</small>`}
      </div>`;
  }

  #renderReading(reading: Reading): TemplateResult {
    const take = (): void => {
      closeModal(this);
      takeReading(reading);
    };
    const { text, words } = reading;
    return html`<li>
      <div>
        <p class="words" dir="auto">${words.length > 0 ? words.map((word) => this.#renderWord(word)) : text}</p>
        <small>${reading.steps.length > 0 ? describeSteps(reading) : 'plain Morse'}</small>
      </div>
      ${button('Use', take, { name: `Use ${preview(text, 60)}` })}
    </li>`;
  }

  #renderWord(word: PlacedWord): TemplateResult {
    const fixed = this.known.find(
      (other) => textOf(other) === word.text && (typeof other === 'string' || other.at === word.at),
    );
    const toggle = (): void =>
      void this.#solve(fixed ? this.known.filter((other) => other !== fixed) : [...this.known, word]);
    return html`${button(word.text, toggle, { look: 'quiet', pressed: fixed !== undefined })} `;
  }

  #release(word: KnownWord): void {
    void this.#solve(this.known.filter((other) => other !== word));
  }

  async #solve(words: readonly KnownWord[]): Promise<void> {
    this.known = words;
    const { input, alphabet } = listedRiddle.value;
    const result = await solveInBackground(input, { alphabet, words, limit: MOST_LISTED }).catch((error: unknown) => {
      this.lacksSolver = isMissingCode(error);
      return reasonOf(error);
    });
    if (this.known !== words || this.lacksSolver) return;
    const nothingFound = words.length > 0 ? 'No reading holds all of those words.' : 'No reading was found.';
    this.readings = typeof result === 'string' ? [] : result;
    this.status = typeof result === 'string' ? result.replace(/\.?$/, '.') : result.length === 0 ? nothingFound : '';
    if (this.readings.at(0)?.isTooLongToSplit) this.status = TOO_LONG_TO_SPLIT;
    this.lacksGaps ||= this.readings.some((reading) => reading.words.length > 0);
    announce(
      this.status || `${count(this.readings.length, 'reading')}. The best is ${preview(this.readings[0].text, 100)}.`,
    );
  }
}

function textOf(word: KnownWord): string {
  return typeof word === 'string' ? word : word.text;
}
