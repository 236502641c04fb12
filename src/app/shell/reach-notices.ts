import { acceptNotice, announceSoon, notice } from '../state/notices.js';
import { isTextField } from '../widgets/focus.js';
import { shortcutOf } from '../widgets/shortcuts.js';

/** Brings notices within reach of the eye, the ear and the keyboard. */
export function reachNotices(): void {
  const reveal = (): void => {
    if (notice.value?.kind === 'news' && !notice.value.action) return;
    // On a screen so small that it scrolls, the place may be out of sight.
    requestAnimationFrame(() => document.querySelector('.notice')?.scrollIntoView({ block: 'nearest' }));
  };
  notice.subscribe(reveal);
  reveal();
  // A live region that enters the page with its words in it is not read out.
  if (notice.value) announceSoon(notice.value.text);
  window.addEventListener('keydown', (event) => {
    const isUndo = shortcutOf(event) === 'undo' && !event.defaultPrevented && !isTextField(event.target);
    if (isUndo && notice.value?.action?.isUndo) acceptNotice();
  });
}
