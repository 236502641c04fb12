import { ownSettings } from '../settings/own-settings.js';
import { screenSettings } from './current-settings.js';

/** Calls back whenever the user's own alphabet changes. */
export function watchOwnAlphabet(onChange: (alphabet: string, before: string) => void): void {
  let known = ownSettings.value.alphabet;
  ownSettings.subscribe(() => {
    const before = known;
    known = ownSettings.value.alphabet;
    if (known !== before) onChange(known, before);
  });
}

/** Calls back when the user changes an alphabet that a link has set for the present screen. */
export function watchLinkAlphabet(onChange: (alphabet: string) => void): void {
  let known = screenSettings.value.alphabet;
  screenSettings.subscribe(() => {
    const before = known;
    known = screenSettings.value.alphabet;
    if (before && known && known !== before) onChange(known);
  });
}
