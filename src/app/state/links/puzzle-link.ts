import { LENGTH_PART, readLink, type Link } from './links.js';
import { writeLink } from './write-link.js';
import type { Draft, MessageSettings } from '../messages/message.js';
import { withoutTrailingPunctuation } from '../navigation/trailing-punctuation.js';

// The content is base64url, which hides it from a glance at the link and no more.

const LENGTH = 'puzzle-length';

/** The content's length comes first and the content last, so that a link that is cut anywhere shows it. */
export function writePuzzleLink(draft: Draft, settings: MessageSettings): URLSearchParams {
  const parts = writeLink(draft, settings);
  parts.delete(draft.kind);
  parts.delete(LENGTH_PART);
  const hidden = toBase64Url(new TextEncoder().encode(`${draft.kind}:${draft.content}`));
  return new URLSearchParams([[LENGTH, String(hidden.length)], ...parts, ['puzzle', hidden]]);
}

export function readPuzzleLink(fragment: string): Link | 'cut short' | 'damaged' {
  const parts = new URLSearchParams(fragment.replace(/^#/, ''));
  const hidden = withoutTrailingPunctuation(parts.get('puzzle') ?? '')
    .replace(/=+$/, '')
    .replace(/[+ ]/g, '-')
    .replaceAll('/', '_');
  if (!/^[\w-]*$/.test(hidden)) return 'damaged';
  // Without a length, a cut shows only where it falls inside a byte or a character.
  if (hidden.length < Math.max(1, Number(parts.get(LENGTH))) || hidden.length % 4 === 1) return 'cut short';
  const bytes = Uint8Array.from(atob(hidden.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
  const text = new TextDecoder().decode(bytes);
  const [, kind, content] = /^(text|morse):(.*)$/s.exec(text) ?? [];
  if (!kind) return 'damaged';
  if (toBase64Url(new TextEncoder().encode(text)) !== hidden) return 'cut short';
  parts.delete('text');
  parts.set(kind, content);
  return readLink(parts.toString());
}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
