import { decode } from '../../morse/decode.js';
import type { EncodedMessage } from '../../morse/model.js';
import { settings } from '../state/settings.js';
import { Transcript } from '../state/transcript.js';

export const heard = new Transcript('heard');

export function textOf(message: EncodedMessage): string {
  return decode(message, { alphabet: settings.value.alphabet }).text;
}
