// These run in the page, and judge it by what is drawn and what a finger would hit.

/** Everything that is wrong with the controls, the notice and the focus. */
export function findLayoutFaults(): string[] {
  const faults: string[] = [];
  const top = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const nameOf = (element: Element) =>
    element.getAttribute('aria-label') ?? (element.textContent.trim().slice(0, 30) || element.id || element.className);
  const shown = (selector: string) =>
    [...top.querySelectorAll<HTMLElement>(selector)].filter(
      (element) => element.checkVisibility({ visibilityProperty: true }) && element.offsetWidth > 1,
    );
  // A box with a layer is as tall as its text, and what is seen of it is its frame.
  const controls = shown('button, a, :not(.layered) > textarea, .layered, select, input, [role=listbox]');

  // A sticky dock lies over what scrolls, which the test of reach below brings out from under it.
  const layerOf = (element: Element) => element.closest('.dock, .panes, .lists, main, nav, header, .sheet-body');
  const parts = [...controls, ...shown('.notice p, label[for], h2, .reading, small')];
  for (const [index, one] of parts.entries()) {
    const box = one.getBoundingClientRect();
    if (box.left < -3 || box.right > innerWidth + 3) faults.push(`${nameOf(one)} spills off the screen`);
    for (const other of parts.slice(index + 1)) {
      if (layerOf(one) !== layerOf(other) || one.contains(other) || other.contains(one)) continue;
      const next = other.getBoundingClientRect();
      const across = Math.min(box.right, next.right) - Math.max(box.left, next.left);
      const down = Math.min(box.bottom, next.bottom) - Math.max(box.top, next.top);
      // A slider's target reaches a little into its label.
      if (across > 1 && down > (one.matches('[type=range]') || other.matches('[type=range]') ? 8 : 1))
        faults.push(`${nameOf(one)} overlaps ${nameOf(other)}`);
    }
  }
  for (const element of shown('button, nav a, .menu, .notice, .note, main, .panes, .sheet-body')) {
    if (element.scrollWidth > element.clientWidth + 2) faults.push(`${nameOf(element)} cuts off what it holds`);
  }

  const scrollers = [...document.querySelectorAll('main, .panes, .lists, .sheet-body')];
  const scrolled = scrollers.map(({ scrollTop }) => scrollTop);
  for (const control of controls.filter((each) => !each.closest('.entries'))) {
    const isHit = (block: ScrollLogicalPosition) => {
      control.scrollIntoView({ block });
      const { left, top, width, height } = control.getClientRects()[0];
      const hit = document.elementFromPoint(left + width / 2, top + height / 2);
      return control.contains(hit) || control.closest('li')?.contains(hit);
    };
    if (!(['nearest', 'center', 'start'] as const).some(isHit)) faults.push(`${nameOf(control)} cannot be tapped`);
  }
  scrollers.forEach((scroller, index) => (scroller.scrollTop = scrolled[index]));

  if (document.querySelectorAll('.notice').length > 1) faults.push('Notices pile up');
  if (document.activeElement === document.body) faults.push('The focus fell to the body');
  return faults;
}

/** The letters in view on the tape, by their place in the message, and whether a row's worth of it is blank. */
export function readTape(): { letters: [number, string][]; count: number; hasHole: boolean } {
  const tape = document.querySelector('.tape');
  if (!tape) return { letters: [], count: 0, hasHole: false };
  const view = tape.getBoundingClientRect();
  const cells = [...tape.querySelectorAll('.cell')]
    .map((cell) => ({ cell, box: cell.getBoundingClientRect() }))
    .filter(({ box }) => box.bottom > view.top + 1 && box.top < view.bottom - 1);
  const letters = cells.map(({ cell }): [number, string] => [Number(cell.ariaPosInSet) - 1, cell.textContent.trim()]);
  const count = Number(cells[0]?.cell.ariaSetSize ?? 0);
  const hasHole =
    cells.length === 0 ||
    cells.some(({ box }) => box.left < view.left - 1 || box.right > view.right + 1) ||
    letters.some(([place], rank) => place !== letters[0][0] + rank) ||
    cells[0].box.top > view.top + 1 ||
    (letters.at(-1)[0] < count - 1 && cells.at(-1).box.bottom < view.bottom - 1);
  return { letters, count, hasHole };
}

/** The rows that the Morse box draws, as the browser has really broken them. */
export function readMorseRows(): string[] {
  const box = document.querySelector<HTMLTextAreaElement>('#morse-box');
  const drawn = box.parentElement.querySelector('.backdrop');
  // The rows inside a textarea cannot be asked for, so those of a twin with its style and content stand in.
  const twin = drawn.cloneNode() as HTMLElement;
  twin.textContent = box.value;
  const isAtRest = getComputedStyle(box).color === 'rgba(0, 0, 0, 0)';
  if (!isAtRest) drawn.after(twin);
  const rows = new Map<number, string>();
  const texts = document.createTreeWalker(isAtRest ? drawn : twin, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = texts.nextNode(); node; node = texts.nextNode()) {
    for (let index = 0; index < node.textContent.length; index++) {
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      const row = Math.round(range.getBoundingClientRect().bottom / 10);
      rows.set(row, (rows.get(row) ?? '') + node.textContent[index]);
    }
  }
  twin.remove();
  return [...rows.values()].map((row) => row.trim()).filter(Boolean);
}
