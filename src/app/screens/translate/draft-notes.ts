import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { UNKNOWN_LETTER, type Excerpt } from '../../../morse/text/positions.js';
import { looksLikeMorse } from '../../../morse/decoding/looks-like-morse.js';
import { mayBeRiddle } from '../../../solving/notations/tokenize.js';
import { listReadings } from '../../state/messages/riddle.js';
import '../../widgets/reading-offer.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { translation } from '../../state/messages/current-translation.js';
import { draftNote } from '../../state/messages/draft-note.js';
import { message, startMessage } from '../../state/messages/editor.js';
import { describeIncompleteness } from '../../state/messages/incompleteness.js';
import { EMPTY_DRAFT } from '../../state/messages/message.js';
import { announceOnScreen } from '../../widgets/screen-announcement.js';
import { remarksOn, type Remark } from './remarks.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { keepMorseKeys } from './morse-pad.js';
import type { MessageBox } from './message-box.js';

/** For what was put in the wrong box. */
const MISTAKES = {
  morse: { words: 'This looks like Morse.', action: 'Decode it' },
  text: { words: 'This looks like text.', action: 'Encode it' },
};
// Speaking on every keystroke would drown the typing.
const QUIET_MS = 900;

/** What there is to say about the draft. It fires `show-place` with an excerpt to select. */
@customElement('draft-notes')
export class DraftNotes extends AppElement {
  #excerptsShown = 0;
  #spoken = '';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    this.watch(translation, draftNote);
    this.addEventListener('mousedown', keepMorseKeys);
    // A note that has just come must not push the box that is being typed in out of sight.
    this.watchSize(
      () => [this],
      () => document.querySelector('morse-box:focus-within')?.scrollIntoView({ block: 'nearest' }),
    );
    this.whileConnected((signal) => {
      // What a sheet kept from being said is said once it has closed.
      addEventListener('sheet-closed', () => this.requestUpdate(), { signal });
      signal.addEventListener('abort', () => clearTimeout(this.#timer));
    });
  }

  override render(): TemplateResult {
    const { draft, text, alphabet, positions, skipped } = translation.value;
    // What has defeated the translator would defeat these too.
    const { kind, content } = positions.length + skipped.length > 0 ? draft : EMPTY_DRAFT;
    const isMorse = kind === 'text' && looksLikeMorse(content);
    const isText = kind === 'morse' && positions.length === 0 && /\p{L}{2}/u.test(content) && !mayBeRiddle(content);
    const mistake = isMorse ? MISTAKES.morse : isText ? MISTAKES.text : undefined;
    const remarks = mistake ? [] : remarksOn(translation.value);
    this.#speak(mistake?.words ?? remarks.map(({ text }) => text).join(' '));
    const mend = (): void => startMessage({ kind: isMorse ? 'morse' : 'text', content }, message.value.settings);
    const offer =
      mistake &&
      html`<div class="note">
        <p>${mistake.words}</p>
        ${button(mistake.action, mend, { look: 'quiet' })}
      </div>`;
    const note = draftNote.value?.about === message.value.draft ? draftNote.value.content : nothing;
    const riddle = html`<reading-offer
      .input=${kind === 'morse' || isMorse || mayBeRiddle(content) ? content : ''}
      .alphabet=${kind === 'morse' ? alphabet : 'auto'}
      .shown=${text}
      .isReadAsTyped=${draft.conventions !== undefined}
    ></reading-offer>`;
    const { incomplete } = message.value.draft;
    const missing = incomplete && html`<div class="note"><p>${describeIncompleteness(incomplete)}</p></div>`;
    return html`${missing}${note}${offer}${riddle}${remarks.map((remark) => this.#renderRemark(remark))}`;
  }

  #renderRemark({ text, excerpts, isPuzzling }: Remark): TemplateResult {
    const showNext = (): void => {
      const detail = excerpts[this.#excerptsShown++ % excerpts.length];
      this.dispatchEvent(new CustomEvent<Excerpt>('show-place', { detail }));
    };
    const { draft, alphabet } = translation.value;
    const solve = (): void => listReadings({ input: draft.content, alphabet });
    return html`<div class="note remark">
      <p dir="ltr">${text}</p>
      ${isPuzzling ? button('Solve', solve, { look: 'quiet' }) : nothing}
      ${button('Show', showNext, { look: 'quiet', name: 'Show where' })}
    </div>`;
  }

  #speak(text: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const news = [typedLetter(), text !== this.#spoken && text].filter(Boolean).join('. ');
      if (!news || announceOnScreen(news)) this.#spoken = text;
    }, QUIET_MS);
  }
}

/** What the Morse just typed says, which a screen reader's echo of dots and dashes does not tell. */
function typedLetter(): string | undefined {
  const box = document.querySelector<MessageBox>('morse-box');
  const { draft, positions } = translation.value;
  if (draft.kind !== 'morse' || !box?.hasFocus) return undefined;
  const [, caret] = box.selection;
  const letter = positions.findLast(({ start }) => start < caret)?.letter;
  return letter && letter !== UNKNOWN_LETTER ? spokenLetter(letter) : undefined;
}
