import { onTestFinished, vi } from 'vitest';

/** Gives the running test as much of a page as the app's state needs. Import that state afterwards, to get it fresh. */
export function useFakePage(): void {
  const events = new EventTarget();
  vi.useFakeTimers();
  vi.resetModules();
  vi.stubGlobal('window', events);
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('addEventListener', events.addEventListener.bind(events));
  vi.stubGlobal('BroadcastChannel', undefined);
  vi.stubGlobal('location', new URL('https://example.org/'));
  for (const name of ['localStorage', 'sessionStorage']) vi.stubGlobal(name, createStorage());
  onTestFinished(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
    vi.resetModules();
  });
}

function createStorage(): object {
  const items = Object.create({
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: string) => void (items[key] = value),
    removeItem: (key: string) => void delete items[key],
  });
  return items;
}
