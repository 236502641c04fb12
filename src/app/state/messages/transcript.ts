import type { EncodedMessage } from '../../../morse/model.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { readMorse } from '../../../morse/decoding/read-morse.js';
import { Store } from '../store.js';
import { view } from '../navigation/view.js';
import { ownSettings } from '../settings/own-settings.js';
import { watchLinkAlphabet, watchOwnAlphabet } from './alphabet-changes.js';
import type { Incompleteness } from './incompleteness.js';
import { isBlank, type Draft } from './message.js';
import { KEPT_IN_RECENT } from '../../wording/phrases.js';
import { notify, undoAction } from '../notices.js';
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
    const followChoice = (alphabet: string): void => {
      if (view.value !== VIEWS[place] || isBlank(open.value)) return;
      open.amend({ draft: (this.#written = { ...this.#written, alphabet }) });
    };
    watchOwnAlphabet((alphabet) => ownSettings.isByHand && followChoice(alphabet));
    watchLinkAlphabet(followChoice);
  }

  get isEmpty(): boolean {
    return isBlank(this.#open.value);
  }

  get incomplete(): Incompleteness | undefined {
    return this.#written.incomplete;
  }

  /** Writes all that the present source has given, which may revise what it gave before. */
  write(current: EncodedMessage, incomplete?: Incompleteness): void {
    if (current.encodedTerms.length + this.#current.encodedTerms.length === 0) return;
    this.#current = current;
    const whole = { encodedTerms: [...this.#earlier.encodedTerms, ...current.encodedTerms] };
    // Adding to an incomplete text does not complete it.
    incomplete ??= this.#earlier.encodedTerms.length > 0 ? this.incomplete : undefined;
    this.#written = {
      kind: 'morse',
      content: createMorseCodeText(whole),
      alphabet: settings.value.alphabet,
      ...(incomplete && whole.encodedTerms.length > 0 && { incomplete }),
    };
    this.set(whole);
    this.#open.amend({ draft: this.#written });
  }

  /** What the next source gives will follow what is there. */
  beginSource(): void {
    this.#earlier = this.value;
    this.#current = NOTHING;
  }

  /** Leaves the text in Recent and starts an empty message. If there was text, it returns a function that brings it back. */
  startMessage(): (() => void) | undefined {
    const [left, text] = [this.#open.value, this.value];
    if (isBlank(left)) return void this.beginSource();
    this.#open.replace(createMessage());
    return () => {
      this.#open.replace(left);
      // The very same object, because annotations recognise their text by its identity.
      this.set((this.#earlier = text));
    };
  }

  /** Starts an empty message and offers Undo. `beforeUndo` must stop whatever has begun to write since. */
  clear(beforeUndo: () => void): void {
    const bringBack = this.startMessage();
    if (!bringBack) return;
    const run = (): void => {
      beforeUndo();
      bringBack();
    };
    notify(KEPT_IN_RECENT, undoAction(run));
  }
}
