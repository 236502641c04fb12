import type { Excerpt } from '../../../device/listen/read-recording.js';
import { decode } from '../../../morse/decoding/decode.js';
import type { EncodedMessage } from '../../../morse/model.js';
import type { SymbolDetail } from '../../../signal/reading/symbol-log.js';
import type { Transcript } from '../../state/messages/transcript.js';
import type { Incompleteness } from '../../state/messages/incompleteness.js';
import { settings } from '../../state/messages/current-settings.js';
import { Store } from '../../state/store.js';
import { wordsOf, type HeardWord } from './heard-words.js';

/** Where the words can be heard again. */
export type Source = Pick<Excerpt, 'recording' | 'weights'>;

/** What a decoder has read so far. */
export interface DecodedText {
  readonly message: EncodedMessage;
  readonly details?: readonly SymbolDetail[];
  readonly source?: Source;
}

interface Known {
  readonly about: EncodedMessage;
  readonly details: readonly (SymbolDetail | undefined)[];
  readonly source?: Source;
}

/** What is known of a transcript beyond its letters. It is not stored, and holds only while `about` is what is shown. */
export class Annotation extends Store<Known | undefined> {
  #worded: { readonly known: Known; readonly text: string; readonly words: HeardWord[] } | undefined;

  constructor(readonly transcript: Transcript) {
    super(undefined);
  }

  /** None where nothing is known of the text but its letters. They are worked out once, so that each keeps its identity. */
  get words(): readonly HeardWord[] {
    const known = this.value;
    if (known?.about !== this.transcript.value) return [];
    const text = textOf(known.about);
    if (this.#worded?.known !== known || this.#worded.text !== text) {
      this.#worded = { known, text, words: wordsOf(known.about, known.details, settings.value.alphabet) };
    }
    return this.#worded.words;
  }

  /** Writes all that the present source has given to the transcript. What came before it keeps its doubts. */
  write({ message, details, source }: DecodedText, incomplete?: Incompleteness): void {
    const { transcript } = this;
    const known = this.value?.about === transcript.value ? this.value.details : [];
    transcript.write(message, incomplete);
    if (!details) return this.set(undefined);
    const total = transcript.value.encodedTerms.reduce((sum, { symbols }) => sum + symbols.length, 0);
    const earlier = Array.from({ length: total - details.length }, (_, index) => known[index]);
    this.set({ about: transcript.value, details: [...earlier, ...details], source });
  }
}

export function textOf(message: EncodedMessage): string {
  return decode(message, { alphabet: settings.value.alphabet }).text;
}
