// Importing `tone` has side effects. It prints a banner, and if it finds Web Audio, it creates an AudioContext outside
// any gesture, with a clock in a blob worker that the Content-Security-Policy forbids. Without Web Audio it waits for
// `setContext`, as it does in Node. So `tone-sounds.ts` imports this module just before Tone, and undoes it just after.
// Modules are evaluated in one synchronous run, so no other script, not even another copy of Tone, sees the change.

const NAMES = ['AudioContext', 'webkitAudioContext', 'TONE_SILENCE_LOGGING'];
const originals = new Map(NAMES.map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)]));

for (const name of NAMES) Reflect.deleteProperty(globalThis, name);
Reflect.set(globalThis, 'TONE_SILENCE_LOGGING', true);

export function restoreGlobals(): void {
  for (const [name, original] of originals) {
    if (original) Object.defineProperty(globalThis, name, original);
    else Reflect.deleteProperty(globalThis, name);
  }
}
