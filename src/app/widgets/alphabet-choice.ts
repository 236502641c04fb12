import type { TemplateResult } from 'lit';
import { ALPHABETS, findAlphabet } from '../../morse/alphabets/alphabet-choice.js';
import { choice } from './choice.js';
import { changeSettings, settings } from '../state/messages/current-settings.js';

export const ALPHABET_CHOICES = ALPHABETS.map(({ name, label }) => [name, label] as const);

/** `inUse` is the alphabet that the automatic setting has come to. A brief menu names only that, until it is opened. */
export function alphabetChoice(inUse = 'international', isBrief = false): TemplateResult {
  const { alphabet } = settings.value;
  const automatic = alphabet === 'auto' ? `${findAlphabet(inUse).label} (auto)` : 'Automatic';
  return choice(
    'Alphabet',
    alphabet,
    [['auto', automatic], ...ALPHABET_CHOICES],
    (alphabet) => changeSettings({ alphabet }),
    isBrief ? findAlphabet(alphabet === 'auto' ? inUse : alphabet).label : undefined,
  );
}
