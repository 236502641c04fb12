import { replaceDraft } from '../state/earlier-drafts.js';
import { readLink } from '../state/links.js';
import { warn } from '../state/notices.js';
import { player } from '../state/playback.js';
import { settings } from '../state/settings.js';

/** Acts on the fragment of the page's address. */
export function followAddress(): void {
  const link = readLink(location.hash, settings.value.wpm);
  if (link.problems.length > 0) warn(link.problems.join(' '));
  const hasSettings = Object.keys(link.settings).length > 0;
  if (!link.draft && !hasSettings && link.problems.length === 0) return;

  let isKept = true;
  if (link.draft) {
    player.stop();
    isKept = replaceDraft(link.draft, link.settings);
  } else {
    settings.change(link.settings);
  }
  // Left in the address, the link would undo later edits at the next reload.
  if (isKept) history.replaceState(null, '', location.pathname + location.search);
}
