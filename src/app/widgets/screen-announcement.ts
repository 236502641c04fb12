import { announce } from '../state/notices.js';
import { isSheetOpen } from './focus.js';

/** For words about the screen that come late: by then a sheet may cover it. False if they were not said. */
export function announceOnScreen(text: string): boolean {
  if (isSheetOpen()) return false;
  announce(text);
  return true;
}
