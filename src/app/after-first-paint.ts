// All that the first screen can show without.
import { loadTone } from '../device/audio/open-speaker.js';
import { watchVisibleArea } from '../device/on-screen-keyboard.js';
import { reachNotices } from './shell/reach-notices.js';
import { guardDoubleTaps } from './shell/double-tap-guard.js';
import { guardFocus } from './shell/focus-guard.js';
import { connectOutputs } from './shell/connect-outputs.js';
import { offerBackupOnIos, prepareOffline } from './shell/offline.js';
import { openRequestedSheet, preloadSheet } from './shell/sheets.js';
import { sheetRequest } from './state/navigation/sheet-request.js';

sheetRequest.subscribe(openRequestedSheet);
// One may have been asked for already.
openRequestedSheet();
reachNotices();
guardFocus();
guardDoubleTaps();
watchVisibleArea((top, bottom) => {
  document.documentElement.style.setProperty('--covered-top', `${top}px`);
  document.documentElement.style.setProperty('--covered-bottom', `${bottom}px`);
});
connectOutputs();
offerBackupOnIos();
// If Tone fails to load here, Play reports it.
loadTone().catch(() => undefined);
preloadSheet('messages');
void prepareOffline();
