import { isTextField } from '../widgets/focus.js';

/** A keyboard that comes up must not leave the cursor out of sight. */
export function keepCursorInSight(): void {
  const shell = document.querySelector('app-shell');
  const reveal = (): void => {
    if (isTextField(document.activeElement)) document.activeElement.scrollIntoView({ block: 'nearest' });
  };
  if (shell) new ResizeObserver(reveal).observe(shell);
}
