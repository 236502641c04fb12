import { isSheetOpen } from '../../widgets/focus.js';
import { shortcutOf } from '../../widgets/shortcuts.js';

/** Calls back for Undo and Redo, by the keyboard or the system's menu, in place of a text box's own. */
export function watchUndoKeys(onKey: (direction: 'undo' | 'redo') => void, signal: AbortSignal): void {
  const take = (event: Event, direction: 'undo' | 'redo' | undefined): void => {
    if (!direction || isSheetOpen()) return;
    event.preventDefault();
    onKey(direction);
  };
  const byMenu: Partial<Record<string, 'undo' | 'redo'>> = { historyUndo: 'undo', historyRedo: 'redo' };
  document.addEventListener('keydown', (event) => take(event, shortcutOf(event)), { signal });
  document.addEventListener('beforeinput', (event) => take(event, byMenu[event.inputType]), { signal });
}
