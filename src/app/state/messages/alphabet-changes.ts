import { ownSettings } from '../settings/own-settings.js';

/** Calls back whenever the user's own alphabet changes. */
export function watchOwnAlphabet(onChange: (alphabet: string, before: string) => void): void {
  let known = ownSettings.value.alphabet;
  ownSettings.subscribe(() => {
    const before = known;
    known = ownSettings.value.alphabet;
    if (known !== before) onChange(known, before);
  });
}
