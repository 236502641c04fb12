import type { EncodedMessage } from '../../../morse/model.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { readMorse } from '../../../morse/decoding/read-morse.js';
import { Store } from '../store.js';
import { view } from '../navigation/view.js';
import { ownSettings } from '../settings/own-settings.js';
import { watchOwnAlphabet } from './alphabet-changes.js';
import { isBlank, type Draft } from './message.js';
import { notify } from '../notices.js';
import { createMessage, OpenMessage } from './open-message.js';
import { settings } from './current-settings.js';

const NOTHING: EncodedMessage = { encodedTerms: [] };
const VIEWS = { heard: 'listen', seen: 'watch', keyed: 'key' } as const;

/** Morse that was heard or keyed. It is a message, so it outlives a reload and stays in Recent once it is cleared. */
export class Transcript extends Store<EncodedMessage> {
  readonly #open: OpenMessage;
  /** What came before the source that is writing now. */
  #earlier: EncodedMessage;
  #current = NOTHING;
  #written: Draft;

  constructor(place: keyof typeof VIEWS) {
    const open = new OpenMessage(place);
    super(readMorse(open.value.draft.content).message);
    this.#open = open;
    this.#earlier = this.value;
    this.#written = open.value.draft;
    open.subscribe(() => {
      if (open.value.draft === this.#written) return;
      this.#written = open.value.draft;
      this.#current = NOTHING;
      this.set((this.#earlier = readMorse(this.#written.content).message));
    });
    watchOwnAlphabet((alphabet) => {
      if (!ownSettings.isByHand || view.value !== VIEWS[place] || isBlank(open.value)) return;
      open.amend({ draft: (this.#written = { ...this.#written, alphabet }) });
    });
  }

  /** All that the present source has given, which may revise what it gave before. */
  write(current: EncodedMessage): void {
    if (current.encodedTerms.length + this.#current.encodedTerms.length === 0) return;
    this.#current = current;
    this.set({ encodedTerms: [...this.#earlier.encodedTerms, ...current.encodedTerms] });
    this.#written = { kind: 'morse', content: createMorseCodeText(this.value), alphabet: settings.value.alphabet };
    this.#open.amend({ draft: this.#written });
  }

  /** What the next source gives will follow what is there. */
  beginSource(): void {
    this.#earlier = this.value;
    this.#current = NOTHING;
  }

  /** `beforeUndo` must stop whatever has begun to write since. */
  clear(beforeUndo: () => void): void {
    const cleared = this.#open.value;
    if (isBlank(cleared)) return;
    this.#open.replace(createMessage());
    const run = (): void => {
      beforeUndo();
      this.#open.replace(cleared);
    };
    notify('The earlier text is kept in Recent.', { label: 'Undo', run });
  }
}
