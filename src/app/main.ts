import './widgets/theme.css';
import './widgets/controls.css';
import './widgets/panes.css';
import { watchIncoming } from '../device/incoming-files.js';
import { openFiles, openText } from './opening/open-files.js';
import { takeUndoKeys } from './screens/translate/undo-keys.js';
import { followAddress } from './shell/address.js';
import './shell/app-shell.js';
import './shell/status-region.js';
import { watchAddress } from './state/navigation/history-steps.js';
import { sheetRequest } from './state/navigation/sheet-request.js';
import { reportFailure } from './state/notices.js';

document.getElementById('starting')?.remove();
watchAddress(followAddress);
followAddress();
takeUndoKeys();
watchIncoming({
  files: openFiles,
  text: openText,
  dragging: (isDragging) => document.body.classList.toggle('dragging', isDragging),
});
// A frame may never come in a tab that was opened behind another, so this does not wait for one.
setTimeout(() => {
  import('./after-first-paint.js').catch((error: unknown) => {
    reportFailure(error);
    // No sheet can open without it, so their buttons give the reason again.
    sheetRequest.subscribe(() => reportFailure(error));
  });
});
