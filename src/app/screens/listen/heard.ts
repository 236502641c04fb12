import type { Stretch } from '../../../device/listen/read-recording.js';
import { decode } from '../../../morse/decoding/decode.js';
import type { EncodedMessage } from '../../../morse/model.js';
import type { SymbolDetail } from '../../../signal/reading/record.js';
import { settings } from '../../state/settings/settings.js';
import { Transcript } from '../../state/messages/transcript.js';
import { Store } from '../../state/store.js';

/** Where the words can be heard again. */
export type Source = Pick<Stretch, 'recording' | 'weights'>;

/** What is known of a text beyond its letters. It is not stored, and holds only while `about` is what is shown. */
export interface Annotation {
  readonly about: EncodedMessage;
  readonly details: readonly (SymbolDetail | undefined)[];
  readonly source?: Source;
}

export const heard = new Transcript('heard');
export const annotation = new Store<Annotation | undefined>(undefined);

/** Writes all that the present source has given. What came before it keeps its doubts. */
export function writeHeard(message: EncodedMessage, details?: readonly SymbolDetail[], source?: Source): void {
  const known = annotation.value?.about === heard.value ? annotation.value.details : [];
  heard.write(message);
  if (!details) return annotation.set(undefined);
  const total = heard.value.encodedTerms.reduce((sum, { symbols }) => sum + symbols.length, 0);
  const earlier = Array.from({ length: total - details.length }, (_, index) => known[index]);
  annotation.set({ about: heard.value, details: [...earlier, ...details], source });
}

export function textOf(message: EncodedMessage): string {
  return decode(message, { alphabet: settings.value.alphabet }).text;
}
