import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { X } from 'lucide';
import type { Excerpt } from '../../morse/places.js';
import { looksLikeMorse } from '../../morse/read-morse.js';
import { AppElement } from '../base/app-element.js';
import { button } from '../base/controls.js';
import { preview } from '../base/wording.js';
import { translation } from '../state/current-translation.js';
import { draft, draftNote } from '../state/draft.js';
import { bringBack, discard, earlierDrafts, setAside } from '../state/earlier-drafts.js';
import { announce, notify } from '../state/notices.js';
import { remarksOn, type Remark } from './remarks.js';

const MORSE_OFFER = 'This looks like Morse.';
// Speaking on every keystroke would drown the typing.
const QUIET_MS = 900;

/** What there is to say about the draft. It fires `show-place` with an excerpt to select. */
@customElement('draft-notes')
export class DraftNotes extends AppElement {
  #placesShown = 0;
  #spoken = '';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    this.watch(translation, earlierDrafts, draftNote);
  }

  override render(): TemplateResult {
    const { kind, content } = translation.value.draft;
    const isMorse = kind === 'text' && looksLikeMorse(content);
    const remarks = isMorse ? [] : remarksOn(translation.value);
    this.#speak(isMorse ? MORSE_OFFER : remarks.map(({ text }) => text).join(' '));
    const offer = html`<div class="note">
      <p>${MORSE_OFFER}</p>
      ${button('Decode it', () => draft.set({ kind: 'morse', content }), { look: 'quiet' })}
    </div>`;
    const note = draftNote.value?.about === draft.value ? draftNote.value.content : nothing;
    return html`${note}${isMorse ? offer : nothing}${remarks.map((remark) => this.#renderRemark(remark))}${renderEarlierDraft()}`;
  }

  #renderRemark({ text, places }: Remark): TemplateResult {
    const showNext = (): void => {
      const detail = places[this.#placesShown++ % places.length];
      this.dispatchEvent(new CustomEvent<Excerpt>('show-place', { detail }));
    };
    return html`<div class="note">
      <p dir="ltr">${text}</p>
      ${button('Show', showNext, { look: 'quiet', name: 'Show where' })}
    </div>`;
  }

  #speak(text: string): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (text && text !== this.#spoken) announce(text);
      this.#spoken = text;
    }, QUIET_MS);
  }
}

function renderEarlierDraft(): TemplateResult | typeof nothing {
  const earlier = earlierDrafts.value.at(0);
  if (!earlier) return nothing;
  const onDiscard = (): void => {
    discard(earlier);
    notify('Earlier draft discarded.', { label: 'Undo', run: () => void setAside([earlier]) });
  };
  return html`<div class="note calm">
    <p class="one-line">Earlier: <bdi>${preview(earlier.draft.content, 40)}</bdi></p>
    ${button('Bring back', () => bringBack(earlier), { look: 'quiet', name: 'Bring back the earlier draft' })}
    ${button('Discard the earlier draft', onDiscard, { icon: X, look: 'icon-only quiet' })}
  </div>`;
}
