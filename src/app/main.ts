import './base/theme.css';
import './base/controls.css';
import { loadTone } from '../device/audio/open-speaker.js';
import { watchIncoming } from '../device/incoming-files.js';
import { watchVisibleArea } from '../device/on-screen-keyboard.js';
import { recordNames } from '../device/storage/local-record.js';
import { guardFocus } from './base/focus.js';
import { openFiles, openText } from './open/open-files.js';
import { followAddress } from './shell/address.js';
import './shell/app-shell.js';
import { preloadSheet } from './shell/sheets.js';
import './shell/status-region.js';
import { watchAddress } from './state/history-steps.js';
import { prepareOffline } from './state/installation.js';
import { attempt } from './state/notices.js';

watchAddress(followAddress);
followAddress();
guardFocus();
watchIncoming({
  files: openFiles,
  text: openText,
  dragging: (isDragging) => document.body.classList.toggle('dragging', isDragging),
});
watchVisibleArea((top, bottom) => {
  document.documentElement.style.setProperty('--covered-top', `${top}px`);
  document.documentElement.style.setProperty('--covered-bottom', `${bottom}px`);
});
if (recordNames('').some((name) => name === 'draft' || name === 'earlier-drafts')) {
  attempt(import('./messages/version-1.js').then(({ migrateDrafts }) => migrateDrafts()));
}

// After first paint. If Tone fails to load here, Play reports it.
requestAnimationFrame(() =>
  setTimeout(() => {
    loadTone().catch(() => undefined);
    attempt(import('./outputs/connect-outputs.js').then(({ connectOutputs }) => connectOutputs()));
    preloadSheet('messages');
    void prepareOffline();
  }),
);
