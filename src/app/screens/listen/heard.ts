import { decode } from '../../../morse/decoding/decode.js';
import type { EncodedMessage } from '../../../morse/model.js';
import { settings } from '../../state/settings/settings.js';
import { Transcript } from '../../state/messages/transcript.js';

export const heard = new Transcript('heard');

export function textOf(message: EncodedMessage): string {
  return decode(message, { alphabet: settings.value.alphabet }).text;
}
