import { findAlphabet } from '../../../morse/alphabets/alphabet-choice.js';
import { view } from '../navigation/view.js';
import { Store } from '../store.js';
import { settings } from './current-settings.js';
import { translation } from './current-translation.js';

/** The alphabet of the puzzle that was opened last. */
export const puzzleAlphabet = new Store('international');

/** The alphabet that the present screen is using, also when the setting is automatic. */
export function alphabetOnScreen(): string {
  if (view.value === 'puzzle') return puzzleAlphabet.value;
  // Receive can send the text that is in Translate.
  const followsTranslate = view.value === 'translate' || view.value === 'receive';
  const { alphabet } = settings.value;
  return alphabet === 'auto' && followsTranslate ? translation.value.alphabet : findAlphabet(alphabet).name;
}
