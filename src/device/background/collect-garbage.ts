// Twice as much as V8 lets buffers grow between full collections.
const PRESSURE_BYTES = 128 << 20;
const EVERY_MS = 80;
// Other engines were not measured, and might commit the memory.
const isChromium = navigator.userAgent.includes('Chrome/');

let collectedAt = 0;

/**
 * Left alone, a busy worker in Chromium holds over 100 MB, most of it garbage. Asking for a large buffer makes it
 * collect, and this does so now and then. The buffer is never written to, so the system gives it no memory.
 */
export function collectGarbage(): void {
  if (!isChromium || performance.now() - collectedAt < EVERY_MS) return;
  try {
    // A bundler would drop a plain `new` whose result is not used.
    Reflect.construct(ArrayBuffer, [PRESSURE_BYTES]);
  } catch {
    // A browser with no room for it has collected already.
  }
  collectedAt = performance.now();
}
