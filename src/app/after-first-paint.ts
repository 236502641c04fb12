// All that the first screen can show without.
import { loadTone } from '../device/audio/open-speaker.js';
import { watchVisibleArea } from '../device/on-screen-keyboard.js';
import { recordNames } from '../device/storage/local-record.js';
import { reachNotices } from './shell/reach-notices.js';
import { guardDoubleTaps } from './shell/double-tap-guard.js';
import { keepCursorInSight } from './shell/cursor-guard.js';
import { guardFocus } from './shell/focus-guard.js';
import { guardRunningJobs } from './shell/reload-guard.js';
import { connectOutputs } from './shell/connect-outputs.js';
import { offerBackupOnIos, prepareOffline } from './shell/offline.js';
import { openRequestedSheet, preloadSheet } from './shell/sheets.js';
import { ownSettings } from './state/settings/own-settings.js';
import { watchOwnAlphabet } from './state/messages/alphabet-changes.js';
import { message } from './state/messages/editor.js';
import { sheetRequest } from './state/navigation/sheet-request.js';
import { attempt } from './state/notices.js';

if (recordNames('').some((name) => name === 'draft' || name === 'earlier-drafts')) {
  attempt(import('./state/messages/version-1.js').then(({ migrateDrafts }) => migrateDrafts()));
}
sheetRequest.subscribe(openRequestedSheet);
// One may have been asked for already.
openRequestedSheet();
reachNotices();
guardFocus();
guardDoubleTaps();
guardRunningJobs();
keepCursorInSight();
watchVisibleArea((top, bottom) => {
  document.documentElement.style.setProperty('--covered-top', `${top}px`);
  document.documentElement.style.setProperty('--covered-bottom', `${bottom}px`);
});
// Open Morse follows a choice that is made beside it, and no other. It is stored again so that Recent says the same.
watchOwnAlphabet((_, alphabet) => {
  const { draft, settings } = message.value;
  if (draft.kind === 'morse') message.amend(ownSettings.isByHand ? {} : { settings: { alphabet, ...settings } });
});
connectOutputs();
offerBackupOnIos();
// If Tone fails to load here, Play reports it.
loadTone().catch(() => undefined);
preloadSheet('messages');
void prepareOffline();
