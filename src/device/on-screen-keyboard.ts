/**
 * Reports how many pixels of the page are out of sight above and below, as when an iPhone's keyboard covers it and
 * pushes it up. Android resizes the page instead, and reports none.
 */
export function watchVisibleArea(onChange: (top: number, bottom: number) => void): void {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const report = (): void => {
    if (viewport.scale > 1.01) onChange(0, 0);
    else onChange(viewport.offsetTop, Math.max(0, Math.round(innerHeight - viewport.height - viewport.offsetTop)));
  };
  viewport.addEventListener('resize', report);
  viewport.addEventListener('scroll', report);
}
