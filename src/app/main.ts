import './base/theme.css';
import './base/controls.css';
import { loadTone } from '../device/audio/open-speaker.js';
import { watchIncomingFiles } from '../device/incoming-files.js';
import { watchKeyboardInset } from '../device/on-screen-keyboard.js';
import { openFiles } from './open/open-files.js';
import { followAddress } from './shell/address.js';
import './shell/app-shell.js';
import './shell/status-region.js';
import { prepareOffline } from './state/installation.js';
import { attempt } from './state/notices.js';

followAddress();
// This fires for Back and Forward, and also for a link to the open page.
addEventListener('popstate', followAddress);
watchIncomingFiles(openFiles, (isDragging) => document.body.classList.toggle('dragging', isDragging));
watchKeyboardInset((pixels) => document.documentElement.style.setProperty('--keyboard-inset', `${pixels}px`));

// After first paint. If Tone fails to load here, Play reports it.
requestAnimationFrame(() =>
  setTimeout(() => {
    loadTone().catch(() => undefined);
    attempt(import('./outputs/connect-outputs.js').then(({ connectOutputs }) => connectOutputs()));
    void prepareOffline();
  }),
);
