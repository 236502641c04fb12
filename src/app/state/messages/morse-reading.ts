import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import type { Conventions } from '../../../morse/decoding/conventions.js';
import { decodeTyped, type Decoding } from '../../../morse/decoding/decode.js';
import { readMorse, type TypedMorse } from '../../../morse/decoding/read-morse.js';
import { EM_DASH } from '../../../morse/decoding/signs.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { findChange } from '../../../morse/text/text-change.js';
import type { Draft } from './message.js';

type Written = Pick<Draft, 'content' | 'conventions'>;

/** A keystroke asks about the same Morse three times. */
let last: (Written & { readonly typed: TypedMorse }) | undefined;

function read({ content, conventions }: Written): TypedMorse {
  if (last?.content !== content || last.conventions !== conventions) {
    last = { content, conventions, typed: readMorse(content, conventions) };
  }
  return last.typed;
}

export function decodeDraft(draft: Written, alphabet: string): Decoding {
  return decodeTyped(draft.content, read(draft), findAlphabet(alphabet));
}

/** What an edit must go by so that the Morse already there keeps its meaning. Undefined if its shape sees to that. */
export function conventionsAfterEdit(before: Written, content: string): Conventions | undefined {
  const { start, oldEnd, newEnd } = findChange(before.content, content);
  const wasJoined = before.content.slice(start, oldEnd) === '-' && content.slice(start, newEnd) === EM_DASH;
  const typed = readMorse(content, { ...(wasJoined && { emDash: 2 }), ...read(before).conventions });
  last = { content, conventions: typed.isByShape ? undefined : typed.conventions, typed };
  return last.conventions;
}

/** The draft so written that it means the same wherever it is opened. */
export function selfExplaining(draft: Draft): Draft {
  return draft.conventions
    ? { ...draft, content: createMorseCodeText(read(draft).message), conventions: undefined }
    : draft;
}
