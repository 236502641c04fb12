import { isFields } from '../../../device/storage/local-record.js';
import { GAP_MEANINGS, type Conventions } from '../../../morse/decoding/conventions.js';
import { isInRange } from '../../../morse/timing/ranges.js';
import { isLongerThan } from '../../../opening/length-limit.js';
import { SETTINGS_FORMAT, type Settings } from '../settings/settings-format.js';
import { isIncompleteness, type Incompleteness } from './incompleteness.js';

/** What the user wrote, in whichever box they wrote it. The other box is derived. */
export interface Draft {
  readonly kind: 'text' | 'morse';
  readonly content: string;
  /** For Morse: the alphabet to read it in while the setting is automatic. */
  readonly alphabet?: string;
  /** For Morse: how it was read while it was typed, where its shape has come to say otherwise. */
  readonly conventions?: Conventions;
  /** For text that came from a file or a link: why some of it may be missing. */
  readonly incomplete?: Incompleteness;
}

export const MESSAGE_SETTINGS = ['wpm', 'farnsworth', 'wordSpacing', 'pitch', 'alphabet', 'plainLetters'] as const;
/** The settings that can come with a message, and then overrule the user's own for that message alone. */
export type MessageSettings = Pick<Settings, (typeof MESSAGE_SETTINGS)[number]>;

export interface Message {
  readonly id: string;
  readonly draft: Draft;
  readonly settings: Partial<MessageSettings>;
}

export interface DatedMessage extends Message {
  /** Milliseconds since 1970. */
  readonly changedAt: number;
  /** For Morse in Translate: the user's own alphabet setting when it last showed. */
  readonly readIn?: string;
}

const TIMES = { min: 0, max: 8.64e15 };

export const EMPTY_DRAFT: Draft = { kind: 'text', content: '' };
export const CHARACTER_LIMIT = 200_000;
export const TOO_LONG = `Sidetone takes up to ${CHARACTER_LIMIT.toLocaleString('en')} characters, and that is more.`;

export function isTooLong(content: string): boolean {
  return isLongerThan(content, CHARACTER_LIMIT);
}

/** A text box holds no carriage returns, and places in it must be places in the message. */
export function withPlainLineEnds(draft: Draft): Draft {
  return { ...draft, content: draft.content.replace(/\r\n?/g, '\n') };
}

export function isBlank({ draft }: Message): boolean {
  return !/\S/.test(draft.content);
}

/** Whether two messages read and sound alike, whatever their ids. */
export function isAlike(one: Message, other: Message): boolean {
  const usual: Message['settings'] = { wordSpacing: 1 };
  return (
    one.draft.content === other.draft.content &&
    one.draft.kind === other.draft.kind &&
    one.draft.alphabet === other.draft.alphabet &&
    one.draft.incomplete?.cause === other.draft.incomplete?.cause &&
    JSON.stringify(one.draft.conventions) === JSON.stringify(other.draft.conventions) &&
    MESSAGE_SETTINGS.every((name) => (one.settings[name] ?? usual[name]) === (other.settings[name] ?? usual[name]))
  );
}

/** The valid ones of those settings that a message can have. */
export function readMessageSettings(stored: unknown): Partial<MessageSettings> {
  if (!isFields(stored)) return {};
  const valid = MESSAGE_SETTINGS.filter((name) => SETTINGS_FORMAT[name].accepts(stored[name]));
  return Object.fromEntries(valid.map((name) => [name, stored[name]]));
}

export function readDraft(stored: unknown): Draft | undefined {
  if (!isFields(stored)) return undefined;
  const { kind, content, alphabet, conventions, incomplete } = stored;
  if ((kind !== 'text' && kind !== 'morse') || typeof content !== 'string') return undefined;
  return withPlainLineEnds({
    kind,
    content,
    ...(isAlphabet(alphabet) && { alphabet }),
    ...(isConventions(conventions) && { conventions }),
    ...(isIncompleteness(incomplete) && { incomplete }),
  });
}

function isAlphabet(stored: unknown): stored is string {
  return SETTINGS_FORMAT.alphabet.accepts(stored);
}

function isConventions(stored: unknown): stored is Conventions {
  return (
    isFields(stored) &&
    [undefined, 1, 2].includes(stored.emDash as number) &&
    stored.enDash === undefined &&
    isFields(stored.gaps) &&
    Object.values(stored.gaps).every((meaning) => GAP_MEANINGS.some((known) => known === meaning))
  );
}

export function readMessage(stored: unknown): DatedMessage | undefined {
  if (!isFields(stored)) return undefined;
  const { id, changedAt, readIn } = stored;
  const draft = readDraft(stored.draft);
  if (!draft || typeof id !== 'string' || !isInRange(changedAt, TIMES)) return undefined;
  return {
    id,
    draft,
    settings: readMessageSettings(stored.settings),
    changedAt,
    ...(isAlphabet(readIn) && { readIn }),
  };
}
