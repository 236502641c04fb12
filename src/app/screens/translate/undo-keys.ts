import { findChange } from '../../../morse/text/text-change.js';
import { message } from '../../state/messages/editor.js';
import { travel } from '../../state/messages/undo.js';
import { view } from '../../state/navigation/view.js';
import { acceptNotice, dismissAnswer, notice } from '../../state/notices.js';
import type { AppElement } from '../../widgets/app-element.js';
import { isSheetOpen } from '../../widgets/focus.js';
import { shortcutOf } from '../../widgets/shortcuts.js';
import type { MessageBox } from './message-box.js';

type Direction = 'undo' | 'redo';

const BY_MENU: Partial<Record<string, Direction>> = { historyUndo: 'undo', historyRedo: 'redo' };

/** In Translate, takes Undo and Redo, by the keyboard or the system's menu, in place of a text box's own. */
export function takeUndoKeys(): void {
  const take = (event: Event, direction: Direction | undefined): void => {
    if (!direction || view.value !== 'translate' || isSheetOpen()) return;
    event.preventDefault();
    if (direction === 'undo' && notice.value?.action?.takesUndoKey) acceptNotice();
    else void travelWithCursor(direction);
  };
  document.addEventListener('keydown', (event) => take(event, shortcutOf(event)));
  document.addEventListener('beforeinput', (event) => take(event, BY_MENU[event.inputType]));
}

async function travelWithCursor(direction: Direction): Promise<void> {
  const before = message.value.draft.content;
  travel(direction);
  dismissAnswer();
  await document.querySelector<AppElement>('translate-screen')?.updateComplete;
  const box = document.querySelector<MessageBox>(message.value.draft.kind === 'text' ? 'message-box' : 'morse-box');
  await box?.updateComplete;
  if (!box?.hasFocus || before === box.value) return;
  const { newEnd } = findChange(before, box.value);
  box.select(newEnd, newEnd);
}
