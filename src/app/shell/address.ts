import { openFiles } from '../open/open-files.js';
import { replaceDraft } from '../state/earlier-drafts.js';
import { readLink } from '../state/links.js';
import { attempt, warn } from '../state/notices.js';
import { player } from '../state/playback.js';
import { settings } from '../state/settings.js';
import { addressOf, view, viewIn } from '../state/view.js';

/** Acts on the fragment of the page's address. */
export function followAddress(): void {
  view.set(viewIn(location.hash));
  if (view.value === 'puzzle') return;
  if (location.hash === '#shared') return attempt(openSharedFile());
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
  if (isKept) clearAddress();
}

async function openSharedFile(): Promise<void> {
  clearAddress();
  const { collectSharedFile } = await import('../../device/install/share-inbox.js');
  openFiles([await collectSharedFile()]);
}

function clearAddress(): void {
  history.replaceState(null, '', addressOf(view.value));
}
