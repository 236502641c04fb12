// The browser's history. Besides one step for each screen, it has one for each open sheet, so that Back closes it.

interface StepState {
  readonly depth?: number;
}

/** What closes each thing that lies over the screen, lowest first. */
const closers: (() => void)[] = [];
let address = location.href;
/** Present while a step back of our own is under way. Until it lands, other changes would be undone by it. */
let waiting: (() => void)[] | undefined;

export function pushAddress(url: string): void {
  closeAbove(0);
  whenSettled(() => history.pushState(null, '', url));
}

export function replaceAddress(url: string): void {
  whenSettled(() => history.replaceState(history.state, '', url));
}

/** Adds a step at which Back calls `close`. Call what it returns once the thing has closed, for whatever reason. */
export function addStep(close: () => void): () => void {
  const depth = closers.push(close);
  whenSettled(() => history.pushState({ depth } satisfies StepState, ''));
  return () => {
    if (!closers.includes(close)) return;
    closers.splice(closers.indexOf(close), 1);
    dropSpareSteps();
  };
}

/** Calls back after Back, Forward or a link to the open page, unless that only closed a sheet. */
export function watchAddress(onChange: () => void): void {
  addEventListener('popstate', () => {
    const left = address;
    const hasMoved = location.href !== left;
    const queued = waiting;
    address = location.href;
    waiting = undefined;
    if (hasMoved || !queued) closeAbove(hasMoved ? 0 : depthNow());
    if (hasMoved) onChange();
    else queued?.forEach(whenSettled);
    // A link has been taken out of the address, which leaves its step the same as the one before.
    if (hasMoved && location.href === left && addressBefore() === left)
      whenSettled(() => history.replaceState({ depth: 1 } satisfies StepState, ''));
    dropSpareSteps();
  });
  // A reload has closed any sheet.
  dropSpareSteps();
}

function closeAbove(depth: number): void {
  for (const close of closers.splice(depth).reverse()) close();
  dropSpareSteps();
}

function dropSpareSteps(): void {
  whenSettled(() => {
    const spare = depthNow() - closers.length;
    if (spare <= 0) return;
    waiting = [];
    history.go(-spare);
  });
}

/** Where a browser tells it. A link may have replaced its step, and then a step back could leave the app. */
function addressBefore(): string | null | undefined {
  return 'navigation' in window ? navigation.entries()[(navigation.currentEntry?.index ?? 0) - 1]?.url : undefined;
}

function depthNow(): number {
  return (history.state as StepState | null)?.depth ?? 0;
}

function whenSettled(change: () => void): void {
  if (waiting) return void waiting.push(change);
  try {
    change();
  } catch {
    // Safari refuses more than 100 changes in a few seconds. Back then has a step fewer.
  }
  address = location.href;
}
