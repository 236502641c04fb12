import { Store } from '../base/store.js';
import { message } from './editor.js';
import { ownSettings } from './settings.js';
import { translate, type TranslationSettings } from './translation.js';

let used = settingsOfMessage();

/** The message in Translate, from both sides. */
export const translation = new Store(translate(message.value.draft, used));

function settingsOfMessage(): TranslationSettings {
  const { alphabet, plainLetters, notation } = { ...ownSettings.value, ...message.value.settings };
  return { alphabet, plainLetters, notation };
}

for (const source of [message, ownSettings]) {
  source.subscribe(() => {
    const { draft } = message.value;
    const next = settingsOfMessage();
    if (draft === translation.value.draft && JSON.stringify(next) === JSON.stringify(used)) return;
    translation.set(translate(draft, (used = next)));
  });
}
