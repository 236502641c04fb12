import type { TemplateResult } from 'lit';
import { ALPHABETS, findAlphabet } from '../../morse/alphabet-choice.js';
import { choice } from '../base/choice.js';
import { settings } from '../state/settings.js';

/** `inUse` is the alphabet that the automatic setting has come to. */
export function alphabetChoice(inUse = 'international'): TemplateResult {
  const { alphabet } = settings.value;
  const automatic = alphabet === 'auto' ? `${findAlphabet(inUse).label} (auto)` : 'Automatic';
  const choices = [['auto', automatic] as const, ...ALPHABETS.map(({ name, label }) => [name, label] as const)];
  return choice('Alphabet', alphabet, choices, (alphabet) => settings.change({ alphabet }));
}
