// These come to life just after first paint, in the room that is kept for them.
import '../../state/messages/morse-reading.js';
import './draft-notes.js';
import './message-actions.js';
import './morse-box.js';
import './morse-pad.js';
import { takeUndoKeys } from './undo-keys.js';

takeUndoKeys();

// A box that has become shorter would go on showing its first line, while the cursor is in its last.
visualViewport?.addEventListener('resize', () =>
  requestAnimationFrame(() => {
    const box = document.querySelector<HTMLTextAreaElement>('#text-box:focus');
    if (box && box.selectionStart === box.value.length) box.scrollTop = box.scrollHeight;
  }),
);
