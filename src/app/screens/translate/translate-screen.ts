import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { pickFile } from '../../../device/pick-file.js';
import type { Excerpt } from '../../../morse/text/positions.js';
import { countLeading } from '../../../morse/text/binary-search.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { openFiles } from '../../opening/open-files.js';
import { alphabetChoice } from '../../widgets/alphabet-choice.js';
import { translation } from '../../state/messages/current-translation.js';
import { edit, message, openMessage, startMessage } from '../../state/messages/editor.js';
import { EMPTY_DRAFT, type Draft } from '../../state/messages/message.js';
import { attempt, dismissAnswer, notify, undoAction } from '../../state/notices.js';
import { loadMessage, play, playhead, stop } from '../../state/playback.js';
import { settings } from '../../state/messages/current-settings.js';
import '../../widgets/tape/morse-tape.js';
import '../../widgets/transport/transport-bar.js';
import { highlightsOf } from './highlights.js';
import type { BoxEdit, MessageBox } from './message-box.js';
import './message-box.js';
import './morse-box.js';
import './morse-pad.js';
import { LONGEST_IN_STEP, OtherBox } from './other-box.js';
import './translate.css';

const FOCUS_HANDOVER_MS = 300;
const EXAMPLES = ['SOS', 'Hello world', 'I love you'];

@customElement('translate-screen')
export class TranslateScreen extends AppElement {
  @query('message-box') private textBox!: MessageBox;
  @query('morse-box') private morseBox!: MessageBox;
  readonly #otherBox = new OtherBox(this);
  /** Where the user is writing. A message that has only been opened shows from its start. */
  #caret: { readonly draft: Draft; readonly place: number } | undefined;
  #isTyping = false;
  #keepsClear = false;
  #cameWhole: Draft | undefined;
  #playsWhenReady: Draft | undefined;

  constructor() {
    super();
    this.watch(translation, playhead, settings);
    // Neither has anything to show until there is text, so first paint does not wait for them.
    attempt(Promise.all([import('./draft-notes.js'), import('./message-actions.js')]));
    this.whileConnected((signal) => {
      const load = (): void => {
        loadMessage(translation.value.message);
        if (this.#playsWhenReady === translation.value.draft) play();
        this.#playsWhenReady = undefined;
      };
      load();
      translation.subscribe(load, signal);
      window.visualViewport?.addEventListener('resize', () => requestAnimationFrame(keepLastLineInView), { signal });
    });
  }

  override focus(): void {
    this.textBox.focus();
  }

  /** In a long message, a typed character is painted first, and the tape follows in the next frame. */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.#isTyping && message.value.draft.content.length > LONGEST_IN_STEP) {
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    }
    this.#isTyping = false;
    await super.scheduleUpdate();
  }

  override render(): TemplateResult {
    const { draft, message, positions, alphabet, isPending } = translation.value;
    const isEmpty = draft.content === '';
    const isText = draft.kind === 'text';
    const alphabetMatters = !isText || alphabet !== 'international' || settings.value.alphabet !== 'auto';
    const highlights = highlightsOf(translation.value, playhead.value);
    const caret = this.#caret?.draft === draft ? this.#caret.place : 0;
    const caretSymbol = Math.max(0, countLeading(positions, ({ start }) => start < caret) - 1);
    const isNew = this.#cameWhole === draft && caret === draft.content.length;
    const { state, symbolIndex } = playhead.value;
    const followed = state !== 'stopped' ? symbolIndex : isNew ? 0 : caretSymbol;
    const other = this.#otherBox.follow(translation.value, followed);
    return html`<div class="panes" @focusin=${() => this.#catchUp()}>
        <section class="text-pane">
          <div class="pane-head ${alphabetMatters ? 'with-menu' : ''}">
            <label for="text-box">Text</label>
            ${alphabetMatters ? alphabetChoice(alphabet, true) : nothing}
            ${isEmpty && !this.#keepsClear ? nothing : button('Clear', () => void this.#clear(), { look: 'quiet' })}
            ${button('Open', () => pickFile((file) => openFiles([file])), { look: 'quiet' })}
          </div>
          <message-box
            .value=${live(isText ? draft.content : other.content)}
            .highlights=${isText ? highlights : []}
            .followedShare=${isText ? undefined : other.symbol / Math.max(1, positions.length - 1)}
            @edit=${this.#onEdit}
            @caret=${this.#onCaret}
          ></message-box>
        </section>
        <section class="tape-column">
          <div class="tape-pane card">
            ${
              positions.length === 0
                ? isPending
                  ? nothing
                  : renderInvitation(isEmpty)
                : html`<morse-tape
                    .message=${message}
                    .positions=${positions}
                    .caretSymbol=${caretSymbol}
                    .isNew=${isNew}
                  ></morse-tape>`
            }
          </div>
          <notice-place></notice-place>
          <draft-notes @show-place=${({ detail }: CustomEvent<Excerpt>) => this.#showPlace(detail)}></draft-notes>
        </section>
        <section class="morse-pane">
          <div class="pane-head">
            <label for="morse-box">Morse</label>
            ${positions.length === 0 ? nothing : html`<message-actions></message-actions>`}
          </div>
          <div class="morse-entry">
            <morse-pad></morse-pad>
            <morse-box
              .value=${live(isText ? other.content : draft.content)}
              .highlights=${isText ? [] : highlights}
              .followedLetter=${isText ? other.symbol : undefined}
              @edit=${this.#onEdit}
              @caret=${this.#onCaret}
            ></morse-box>
          </div>
        </section>
      </div>
      <transport-bar .symbolCount=${positions.length} @nothing-to-play=${() => this.#askForText()}></transport-bar>`;
  }

  get #ownBox(): MessageBox {
    return message.value.draft.kind === 'text' ? this.textBox : this.morseBox;
  }

  readonly #onEdit = ({ target, detail }: CustomEvent<BoxEdit>): void => {
    this.#isTyping = !detail.replacesAll;
    dismissAnswer();
    edit({ ...detail, kind: (target as MessageBox).kind, alphabet: translation.value.alphabet });
    if (detail.replacesAll) this.#cameWhole = message.value.draft;
    this.requestUpdate();
  };

  readonly #onCaret = ({ target, detail }: CustomEvent<number>): void => {
    if (target !== this.#ownBox) return;
    this.#caret = { draft: message.value.draft, place: detail };
    this.requestUpdate();
  };

  /** At once, since the box that is getting the focus may be about to be edited. */
  #catchUp(): void {
    this.#otherBox.catchUp();
    this.performUpdate();
  }

  #showPlace({ text, index }: Excerpt): void {
    this.#ownBox.select(index, index + text.length);
  }

  async #clear(): Promise<void> {
    const cleared = message.value;
    if (cleared.draft.content === '') return this.focus();
    stop();
    startMessage(EMPTY_DRAFT);
    this.#keepsClear = true;
    this.focus();
    notify(
      'Cleared.',
      undoAction(() => openMessage(cleared)),
    );
    // If the focus leaves a button that is gone already, Orca misses it, and takes the next letters for commands.
    await new Promise((resolve) => setTimeout(resolve, FOCUS_HANDOVER_MS));
    this.#keepsClear = false;
    this.requestUpdate();
  }

  #askForText(): void {
    if (translation.value.isPending) return void (this.#playsWhenReady = translation.value.draft);
    notify('Type some letters first.');
    this.focus();
  }
}

/** A box that has become shorter would go on showing its first line, while the cursor is in its last. */
function keepLastLineInView(): void {
  const box = document.querySelector<HTMLTextAreaElement>('#text-box:focus');
  if (box && box.selectionStart === box.value.length) box.scrollTop = box.scrollHeight;
}

function renderInvitation(isEmpty: boolean): TemplateResult {
  const tryExample = (content: string): void => {
    dismissAnswer();
    startMessage({ kind: 'text', content }, message.value.settings);
    play();
  };
  return html`<div class="invitation">
    <p class=${isEmpty ? 'lead' : ''}>${isEmpty ? 'Or tap one to hear it:' : 'Nothing here can be sent yet.'}</p>
    <div class="row">${isEmpty ? EXAMPLES.map((example) => button(example, () => tryExample(example))) : nothing}</div>
  </div>`;
}
