import { Store } from '../store.js';
import { reasonOf } from '../../wording/phrases.js';
import { message } from './editor.js';
import { EMPTY_DRAFT, type Draft } from './message.js';
import { attempt, mention } from '../notices.js';
import { ownSettings } from '../settings/own-settings.js';
import { loadBooksFor } from './code-books.js';
import { alphabetToRead, translate, type Translation, type TranslationSettings } from './translation.js';

let used = settingsOfMessage();

/** The message in Translate, from both sides. */
export const translation = new Store(translateSafely(message.value.draft, used));

/** The message is opened again at every start, so even one that defeats the translator must leave the app usable. */
function translateSafely(draft: Draft, settings: TranslationSettings): Translation {
  const blank = (): Translation => ({ ...translate(EMPTY_DRAFT, settings), draft, [draft.kind]: draft.content });
  const loading = loadBooksFor(draft, alphabetToRead(draft, settings.alphabet));
  if (loading) {
    attempt(
      loading.then(() => translation.value.isPending && translation.set(translateSafely(message.value.draft, used))),
    );
    return { ...blank(), isPending: true };
  }
  try {
    return translate(draft, settings);
  } catch (error) {
    mention({ text: `This message could not be translated: ${reasonOf(error)}`, kind: 'problem' });
    return blank();
  }
}

function settingsOfMessage(): TranslationSettings {
  const { alphabet, plainLetters, notation } = { ...ownSettings.value, ...message.value.settings };
  return { alphabet, plainLetters, notation };
}

for (const source of [message, ownSettings]) {
  source.subscribe(() => {
    const { draft } = message.value;
    const next = settingsOfMessage();
    if (draft === translation.value.draft && JSON.stringify(next) === JSON.stringify(used)) return;
    translation.set(translateSafely(draft, (used = next)));
  });
}
