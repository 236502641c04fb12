const DOUBLE_TAP = { ms: 500, px: 24 };

/**
 * A tap may open a sheet or take its own button away, and the second tap of a double one would then press whatever has
 * come under the finger. This drops that tap.
 */
export function guardDoubleTaps(): void {
  let watch: AbortController | undefined;
  const onClick = ({ target, clientX: x, clientY: y, detail }: MouseEvent): void => {
    const first = target instanceof Element && detail > 0 ? target.closest('button') : null;
    watch?.abort();
    if (!first) return;
    const current = (watch = new AbortController());
    const drop = (event: MouseEvent | TouchEvent): void => {
      const touch = 'changedTouches' in event ? event.changedTouches[0] : undefined;
      const isSecond = touch ? Math.hypot(touch.clientX - x, touch.clientY - y) < DOUBLE_TAP.px : event.detail > 1;
      if (!isSecond || first.contains(document.elementFromPoint(x, y))) return;
      event.preventDefault();
      event.stopPropagation();
    };
    // Only for a moment, since such a listener for touches slows scrolling.
    for (const type of ['touchstart', 'mousedown', 'click'] as const) {
      window.addEventListener(type, drop, { capture: true, passive: false, signal: current.signal });
    }
    setTimeout(() => current.abort(), DOUBLE_TAP.ms);
  };
  document.addEventListener('click', onClick, true);
}
