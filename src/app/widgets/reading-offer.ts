import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { MAX_RIDDLE_LENGTH } from '../../solving/limits.js';
import type { Reading } from '../../solving/solve.js';
import { describeSteps, listReadings, takeReading } from '../state/messages/riddle.js';
import { announceOnScreen } from './screen-announcement.js';
import { preview } from '../wording/phrases.js';
import { AppElement } from './app-element.js';
import { button } from './controls.js';

const SHOWN_LETTERS = 60;

/** One quiet line, when some input has a reading that is clearly better than the one on screen. */
@customElement('reading-offer')
export class ReadingOffer extends AppElement {
  /** Empty where there is nothing to solve. */
  @property() input = '';
  @property() alphabet = 'auto';
  /** The text that the input is being read as. */
  @property() shown = '';
  /** Whether the input's shape alone would be read in another way. */
  @property({ attribute: false }) isReadAsTyped = false;
  /** How long the input must rest first. */
  @property({ attribute: false }) quietMs = 350;
  @state() private reading: Reading | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    this.whileConnected((signal) => signal.addEventListener('abort', () => clearTimeout(this.#timer)));
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!['input', 'alphabet', 'shown'].some((name) => changed.has(name))) return;
    clearTimeout(this.#timer);
    this.reading = this.#timer = undefined;
    if (this.input.trim() === '' || this.input.length > MAX_RIDDLE_LENGTH) return;
    // Nobody asked for it, so a failure is not reported.
    this.#timer = setTimeout(() => void this.#solve().catch(() => undefined), this.quietMs);
  }

  override render(): TemplateResult | typeof nothing {
    const { reading, input, alphabet } = this;
    if (!reading) return nothing;
    const text = preview(reading.text, SHOWN_LETTERS);
    return html`<div class="note">
      <p dir="ltr">
        This may say <b><bdi>${text}</bdi></b
        >: ${describeSteps(reading)}.
      </p>
      <div>
        ${button('Use it', () => takeReading(reading), { look: 'quiet', name: `Use it: ${text}` })}
        ${button('More', () => listReadings({ input, alphabet }), { look: 'quiet', name: 'More readings' })}
      </div>
    </div>`;
  }

  async #solve(): Promise<void> {
    const asked = this.#timer;
    const { solveInBackground } = await import('../../device/solver/solver.js');
    const best = (await solveInBackground(this.input, { alphabet: this.alphabet, limit: 1 })).at(0);
    if (asked !== this.#timer || !this.isConnected || !best || best.text === this.shown) return;
    if (!best.isClearlyBetter && !(this.isReadAsTyped && best.steps.length === 0)) return;
    this.reading = best;
    announceOnScreen(`This may say ${preview(best.text, SHOWN_LETTERS)}: ${describeSteps(best)}.`);
  }
}
