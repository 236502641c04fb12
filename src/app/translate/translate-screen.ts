import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { Copy, Eraser, FolderOpen } from 'lucide';
import { pickFile } from '../../device/incoming-files.js';
import type { Excerpt } from '../../morse/places.js';
import { AppElement } from '../base/app-element.js';
import { copy } from '../base/clipboard.js';
import { button } from '../base/controls.js';
import { openFiles } from '../open/open-files.js';
import { alphabetChoice } from '../settings/alphabet-choice.js';
import { translation } from '../state/current-translation.js';
import { EMPTY_DRAFT, type Draft } from '../state/draft-format.js';
import { draft } from '../state/draft.js';
import { replaceDraft } from '../state/earlier-drafts.js';
import { attempt, notify } from '../state/notices.js';
import { loadMessage, play, playhead } from '../state/playback.js';
import '../tape/morse-tape.js';
import '../transport/transport-bar.js';
import './draft-notes.js';
import { messageActions } from './message-actions.js';
import './message-box.js';
import type { Edit, Highlight, MessageBox } from './message-box.js';
import { morsePad } from './morse-pad.js';
import './translate.css';

const EXAMPLES = ['SOS', 'Hello world', 'I love you'];
const MOST_HIGHLIGHTS = 200;

@customElement('translate-screen')
export class TranslateScreen extends AppElement {
  @query('[kind=text]') private textBox!: MessageBox;
  @query('[kind=morse]') private morseBox!: MessageBox;
  #editedSymbol = 0;

  constructor() {
    super();
    this.watch(translation, playhead);
    this.whileConnected((signal) => {
      const load = (): void => {
        this.#editedSymbol = 0;
        loadMessage(translation.value.message);
      };
      load();
      translation.subscribe(load, signal);
    });
  }

  override render(): TemplateResult {
    const { draft, text, morse, message, positions, alphabet } = translation.value;
    const isEmpty = draft.content === '';
    const alphabetMatters = draft.kind === 'morse' || alphabet !== 'international';
    const box = (kind: Draft['kind'], value: string): TemplateResult =>
      html`<message-box
        kind=${kind}
        .value=${value}
        .highlights=${kind === draft.kind ? highlights() : []}
        @edit=${({ detail }: CustomEvent<Edit>) => this.#onEdit(kind, detail)}
      ></message-box>`;
    return html`<section class="text-pane">
        <div class="pane-head">
          <label for="text-box">Text</label>
          ${alphabetMatters ? alphabetChoice(alphabet) : nothing}
          ${isEmpty ? nothing : button('Clear', () => this.#clear(), { icon: Eraser, look: 'quiet' })}
          ${button('Open', () => pickFile((file) => openFiles([file])), { icon: FolderOpen, look: 'quiet' })}
        </div>
        ${box('text', text)}
        <draft-notes @show-place=${({ detail }: CustomEvent<Excerpt>) => this.#showPlace(detail)}></draft-notes>
      </section>
      <section class="tape-pane card">
        ${
          positions.length === 0
            ? renderInvitation(isEmpty)
            : html`<morse-tape
                .message=${message}
                .positions=${positions}
                .caretSymbol=${this.#editedSymbol}
              ></morse-tape>`
        }
      </section>
      <section class="morse-pane">
        <div class="pane-head">
          <label for="morse-box">Morse</label>
          ${morsePad(() => this.morseBox)}
          ${button('Copy', () => attempt(copy(morse, 'Morse')), { icon: Copy, look: 'quiet', disabled: morse === '' })}
        </div>
        ${box('morse', morse)} ${messageActions(positions.length === 0)}
      </section>
      <transport-bar .symbolCount=${positions.length} @nothing-to-play=${() => this.#askForText()}></transport-bar>`;
  }

  #onEdit(kind: Draft['kind'], { content, caret, isFresh }: Edit): void {
    // Morse that came from Russian text is still Russian after an edit.
    const alphabet = kind === 'morse' && !isFresh ? translation.value.alphabet : undefined;
    draft.set({ kind, content, alphabet });
    this.#editedSymbol = translation.value.positions.findLastIndex(({ start }) => start < caret);
  }

  #showPlace({ text, index }: Excerpt): void {
    (draft.value.kind === 'text' ? this.textBox : this.morseBox).select(index, index + text.length);
  }

  #clear(): void {
    const cleared = draft.value;
    draft.set(EMPTY_DRAFT);
    this.textBox.focus();
    notify('Cleared.', { label: 'Undo', run: () => void replaceDraft(cleared) });
  }

  #askForText(): void {
    notify('Type some letters first.');
    this.textBox.focus();
  }
}

function highlights(): Highlight[] {
  const { skipped, unknown, guesses, positions } = translation.value;
  const { state, symbolIndex } = playhead.value;
  const problems = [skipped, unknown, guesses]
    .flatMap((places) => places.slice(0, MOST_HIGHLIGHTS))
    .map(({ text, index }): Highlight => ({ start: index, end: index + text.length, look: 'problem' }));
  const current = state === 'stopped' ? undefined : positions.at(symbolIndex);
  return current ? [{ ...current, look: 'current' }, ...problems] : problems;
}

function renderInvitation(isEmpty: boolean): TemplateResult {
  const tryExample = (content: string): void => {
    draft.set({ kind: 'text', content });
    play();
  };
  return html`<div class="invitation">
    <p>${isEmpty ? 'Type above, or tap one to hear it:' : 'Nothing here can be sent yet.'}</p>
    <div class="row">${isEmpty ? EXAMPLES.map((example) => button(example, () => tryExample(example))) : nothing}</div>
  </div>`;
}
