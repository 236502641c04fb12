import { isFields } from '../../../device/storage/local-record.js';
import { isInRange } from '../../../morse/timing/ranges.js';
import { preview } from '../../wording/phrases.js';

/** Why a text that came from a file or a link is not the whole of it. It is stored with the message. */
export type Incompleteness =
  | { readonly cause: 'cut-link' }
  | { readonly cause: 'damaged'; readonly fileName: string }
  | { readonly cause: 'stopped'; readonly fileName: string; readonly percentRead: number };

const PERCENT = { min: 0, max: 100 };

export function isIncompleteness(stored: unknown): stored is Incompleteness {
  if (!isFields(stored)) return false;
  if (stored.cause === 'cut-link') return true;
  if (typeof stored.fileName !== 'string') return false;
  return stored.cause === 'damaged' || (stored.cause === 'stopped' && isInRange(stored.percentRead, PERCENT));
}

export function describeIncompleteness(incomplete: Incompleteness): string {
  if (incomplete.cause === 'cut-link') return 'The link was cut short, so the end of this message is missing.';
  const name = preview(incomplete.fileName);
  return incomplete.cause === 'damaged'
    ? `“${name}” is cut short or partly damaged, so some of its text may be missing or wrong.`
    : `This text is incomplete: only the first ${incomplete.percentRead}% of “${name}” was read.`;
}
