import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Printer } from 'lucide';
import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { AppElement } from '../../widgets/app-element.js';
import { choice } from '../../widgets/choice.js';
import { button, valueOf } from '../../widgets/controls.js';
import { openSheet } from '../../widgets/sheet.js';
import { count, spokenCode, standalone } from '../../wording/phrases.js';
import { ALPHABET_CHOICES } from '../../widgets/alphabet-choice.js';
import { alphabetOnScreen } from '../../state/messages/alphabet-on-screen.js';
import { announce } from '../../state/notices.js';
import { playSample, samplePlayer } from '../../state/sample-player.js';
import { drawMarks } from '../../widgets/tape/marks.js';
import { chartOf, searchChart, type ChartEntry, type ChartSection } from './chart-entries.js';
import { TABLE_NOTES } from './table-notes.js';
import './chart.css';
import { messageOf } from '../../../morse/helpers/symbols.js';

export function open(): void {
  void openSheet('Morse chart', html`<chart-sheet></chart-sheet>`, 'chart tall');
}

@customElement('chart-sheet')
export class ChartSheet extends AppElement {
  @state() private query = '';
  @state() private played = '';
  /** Looking at another alphabet changes no setting. */
  @state() private alphabet = alphabetOnScreen();

  constructor() {
    super();
    this.whileConnected((signal) => {
      // So that it is printed alone.
      document.documentElement.classList.add('shows-chart');
      signal.addEventListener('abort', () => {
        document.documentElement.classList.remove('shows-chart');
        samplePlayer.stop();
      });
    });
  }

  override render(): TemplateResult {
    const { label, telegraph } = findAlphabet(this.alphabet);
    const note = TABLE_NOTES[this.alphabet] && html`<small>${TABLE_NOTES[this.alphabet]}</small>`;
    const sections = searchChart(chartOf(this.alphabet), this.query);
    // A telegraph code's chart holds no characters, so its note comes first.
    return html`<div class="chart-tools">
        ${choice('Alphabet', this.alphabet, ALPHABET_CHOICES, (alphabet) => (this.alphabet = alphabet))}
        <div class="row">
          <input
            type="search"
            aria-label="Search the chart"
            placeholder="Letter, code, meaning"
            autocapitalize="off"
            autocorrect="off"
            @input=${(event: Event) => this.#search(valueOf(event))}
          />
          ${button('Print', () => print(), { icon: Printer, look: 'icon-only' })}
        </div>
      </div>
      <p class="print-title">${label}</p>
      ${telegraph ? note : nothing} ${sections.map((section) => this.#renderSection(section))}
      ${sections.length === 0 ? html`<p>Nothing in this alphabet matches “${this.query}”.</p>` : nothing}
      ${telegraph ? nothing : note}`;
  }

  #search(query: string): void {
    this.query = query;
    announce(
      `${count(searchChart(chartOf(this.alphabet), query).flatMap(({ entries }) => entries).length, 'result')}.`,
    );
  }

  #renderSection({ title, language, entries }: ChartSection): TemplateResult {
    return html`<section>
      <h3>${title}</h3>
      <div class="entries ${title === 'Prosigns' ? 'wide' : ''}">
        ${entries.map((entry) => this.#renderEntry(entry, language))}
      </div>
    </section>`;
  }

  #renderEntry({ letter, symbol, meaning }: ChartEntry, language?: string): TemplateResult {
    const play = (): void => {
      this.played = letter;
      playSample(messageOf(symbol));
    };
    const name = [letter, meaning, spokenCode(symbol)].filter(Boolean).join(', ');
    return html`<button type="button" class=${this.played === letter ? 'played' : ''} aria-label=${name} @click=${play}>
      <b lang=${language ?? nothing}>${standalone(letter)}</b>${drawMarks(symbol)}
      ${letter.startsWith('<') ? html`<small>${meaning}</small>` : nothing}
    </button>`;
  }
}
