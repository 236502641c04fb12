/** Reports how many pixels of the page the keyboard covers. Android resizes the page instead, and reports 0. */
export function watchKeyboardInset(onChange: (pixels: number) => void): void {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const report = (): void => {
    const isPinched = viewport.scale > 1.01;
    onChange(isPinched ? 0 : Math.max(0, Math.round(innerHeight - viewport.height - viewport.offsetTop)));
  };
  viewport.addEventListener('resize', report);
  viewport.addEventListener('scroll', report);
}
