// The room above and below the lines, in pixels. It shrinks to the least where that makes one more line fit.
const INSET = { usual: 9, least: 4 };

/** The room to leave above and below the lines of a box, so that none of them is cut off. All sizes are in pixels. */
export function insetsForWholeLines(boxHeight: number, lineHeight: number): { top: number; bottom: number } {
  const lines = Math.max(1, Math.floor((boxHeight - 2 * INSET.least) / lineHeight));
  const spare = Math.max(0, Math.floor(boxHeight - lines * lineHeight));
  const top = Math.min(INSET.usual, Math.floor(spare / 2));
  return { top, bottom: spare - top };
}
