import { ownSettings } from '../settings/own-settings.js';

/** Calls back whenever the user chooses another alphabet. */
export function watchOwnAlphabet(onChange: (alphabet: string) => void): void {
  let { alphabet } = ownSettings.value;
  ownSettings.subscribe(() => {
    if (alphabet !== ownSettings.value.alphabet) onChange((alphabet = ownSettings.value.alphabet));
  });
}
