import { Store } from '../base/store.js';
import { draft } from './draft.js';
import { settings } from './settings.js';
import { translate } from './translation.js';

export const translation = new Store(translate(draft.value, settings.value));

let used = settings.value;
draft.subscribe(() => translation.set(translate(draft.value, settings.value)));
settings.subscribe(() => {
  const { alphabet, plainLetters, notation } = settings.value;
  const matters = alphabet !== used.alphabet || plainLetters !== used.plainLetters || notation !== used.notation;
  used = settings.value;
  if (matters) translation.set(translate(draft.value, used));
});
