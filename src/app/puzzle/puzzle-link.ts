import type { Draft } from '../state/draft-format.js';
import type { LinkSettings } from '../state/earlier-drafts.js';
import { readLink, writeLink, type Link } from '../state/links.js';

// The content is base64url, which hides it from a glance at the link and no more.

export function writePuzzleLink(draft: Draft, settings: LinkSettings): URLSearchParams {
  const parts = writeLink(draft, settings);
  parts.delete(draft.kind);
  const bytes = new TextEncoder().encode(`${draft.kind}:${draft.content}`);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return new URLSearchParams([
    ['puzzle', base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')],
    ...parts,
  ]);
}

/** It has no draft if the link was damaged. */
export function readPuzzleLink(fragment: string): Link {
  const parts = new URLSearchParams(fragment.replace(/^#/, ''));
  try {
    const binary = atob((parts.get('puzzle') ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    const hidden = new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(binary, (byte) => byte.charCodeAt(0)),
    );
    const [, kind, content] = /^(text|morse):(.*)$/s.exec(hidden) ?? [];
    if (kind) parts.set(kind, content);
  } catch {
    // Not base64, or not UTF-8.
  }
  return readLink(parts.toString());
}
