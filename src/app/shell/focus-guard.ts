import { isTextField } from '../widgets/focus.js';

/**
 * When the focused control goes away, the browser drops the focus to the body, and a keyboard or screen reader starts
 * again from the top. This hands it to the nearest part of the page that is still there.
 */
export function guardFocus(): void {
  let candidates: readonly EventTarget[] = [document.activeElement ?? document.body];
  const rescue = (): void => {
    const active = document.activeElement;
    if (canHoldFocus(active)) return;
    const fallback = document.querySelector<HTMLElement>('dialog[open]') ?? document.querySelector('main');
    // Focusing a text field again would bring back a keyboard that was just put away.
    for (const next of [...candidates.filter((each, rank) => rank > 0 || !isTextField(each)), fallback]) {
      if (!canHoldFocus(next)) continue;
      if (next.tabIndex < 0) next.tabIndex = -1;
      next.focus({ preventScroll: true });
      if (document.activeElement === next) return;
    }
  };
  addEventListener('focusin', (event) => {
    // A notice is an aside, so after it the focus goes back to where it came from.
    if (event.target instanceof Element && event.target.closest('status-region'))
      candidates = [event.target, ...candidates];
    else candidates = event.composedPath();
  });
  addEventListener('focusout', () => setTimeout(() => document.hasFocus() && rescue()));
  new MutationObserver(() => queueMicrotask(() => document.activeElement === document.body && rescue())).observe(
    document.body,
    { subtree: true, childList: true },
  );
}

function canHoldFocus(target: unknown): target is HTMLElement | SVGElement {
  return (
    (target instanceof HTMLElement || target instanceof SVGSVGElement) &&
    !target.matches('html, body, .icon, :disabled, .closed, .closed *') &&
    target.getClientRects().length > 0
  );
}
