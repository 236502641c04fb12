import { openFiles } from '../opening/open-files.js';
import { message, startMessage } from '../state/messages/editor.js';
import { replaceAddress } from '../state/navigation/history-steps.js';
import { readLink } from '../state/links/links.js';
import { attempt, dismissAnswer, warn } from '../state/notices.js';
import { stop } from '../state/playback.js';
import { screenSettings } from '../state/messages/current-settings.js';
import { ownSettings } from '../state/settings/own-settings.js';
import { addressOf, view, viewIn } from '../state/navigation/view.js';

/** Acts on the fragment of the page's address. */
export function followAddress(): void {
  view.set(viewIn(location.hash));
  dismissAnswer();
  if (view.value === 'puzzle') return;
  if (location.hash === '#shared') return attempt(openSharedFile());
  const link = readLink(location.hash, ownSettings.value.wpm);
  if (link.problems.length > 0) warn(link.problems.join(' '));
  const isTranslate = view.value === 'translate';
  if (!isTranslate) screenSettings.set(link.settings);

  if (link.draft) {
    stop();
    startMessage(link.draft, link.settings);
  } else if (isTranslate && Object.keys(link.settings).length > 0) {
    startMessage(message.value.draft, { ...message.value.settings, ...link.settings });
  } else if (link.problems.length === 0) return;
  // Left in the address, the link would open again at the next reload.
  if (message.save()) replaceAddress(addressOf(view.value));
}

async function openSharedFile(): Promise<void> {
  replaceAddress(addressOf(view.value));
  const { collectSharedFile } = await import('../../device/install/share-inbox.js');
  openFiles([await collectSharedFile()]);
}
