import { decode } from '../../morse/decode.js';
import type { EncodedMessage } from '../../morse/model.js';
import { Store } from '../base/store.js';
import { notify } from '../state/notices.js';
import { settings } from '../state/settings.js';

const NOTHING: EncodedMessage = { encodedTerms: [] };

/** What has been heard on this visit. It outlasts the screen, so that a look at Translate loses nothing. */
export const heard = new Store({ earlier: NOTHING, current: NOTHING });

export function heardMessage(): EncodedMessage {
  const { earlier, current } = heard.value;
  return { encodedTerms: [...earlier.encodedTerms, ...current.encodedTerms] };
}

export function textOf(message: EncodedMessage): string {
  return decode(message, { alphabet: settings.value.alphabet }).text;
}

export function setCurrent(current = NOTHING): void {
  heard.set({ ...heard.value, current });
}

/** What is heard next will follow what is there. */
export function keepHeard(): void {
  heard.set({ earlier: heardMessage(), current: NOTHING });
}

export function clearHeard(): void {
  const earlier = heardMessage();
  heard.set({ earlier: NOTHING, current: NOTHING });
  if (earlier.encodedTerms.length === 0) return;
  notify('The earlier text was cleared.', { label: 'Undo', run: () => heard.set({ ...heard.value, earlier }) });
}
