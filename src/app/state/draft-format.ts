import { isFields } from '../../device/storage/local-record.js';
import { ALPHABET_NAMES } from '../../morse/alphabet-choice.js';
import { isLongerThan } from '../../opening/length-limit.js';

/** What the user wrote, in whichever box they wrote it. The other box is derived. */
export interface Draft {
  readonly kind: 'text' | 'morse';
  readonly content: string;
  /** For Morse: the alphabet to read it in while the setting is automatic. */
  readonly alphabet?: string;
}

export const EMPTY_DRAFT: Draft = { kind: 'text', content: '' };
export const CHARACTER_LIMIT = 200_000;
export const TOO_LONG = `Sidetone takes up to ${CHARACTER_LIMIT.toLocaleString('en')} characters, and that is more.`;

export function isTooLong(content: string): boolean {
  return isLongerThan(content, CHARACTER_LIMIT);
}

export function readDraft(stored: unknown): Draft | undefined {
  if (!isFields(stored)) return undefined;
  const { kind, content, alphabet } = stored;
  if ((kind !== 'text' && kind !== 'morse') || typeof content !== 'string' || isTooLong(content)) return undefined;
  return typeof alphabet === 'string' && ALPHABET_NAMES.includes(alphabet)
    ? { kind, content, alphabet }
    : { kind, content };
}

export function isSameDraft(one: Draft, other: Draft): boolean {
  return one.kind === other.kind && one.content === other.content;
}
