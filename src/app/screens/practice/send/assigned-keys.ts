import { practiceSettings } from '../../../state/practice/practice-settings.js';

export type Lever = 'straightKey' | 'leftKey' | 'rightKey';

export interface AssignedKey {
  /** This is undefined while the lever has its default key. */
  readonly code: string | undefined;
  readonly name: string;
}

const DEFAULT_KEY_NAMES: Record<Lever, string> = { straightKey: 'Space', leftKey: '[', rightKey: ']' };

export function keyOf(lever: Lever): AssignedKey {
  const [code, ...name] = practiceSettings.value[lever].split(' ');
  return code ? { code, name: name.join(' ') } : { code: undefined, name: DEFAULT_KEY_NAMES[lever] };
}

/**
 * Assigns a key by its physical position (`code`), and names it by what it types in the current layout. If the other
 * paddle had that key, it goes back to its default.
 */
export function assignKey(lever: Lever, { code, key }: KeyboardEvent): void {
  const name = /^\S$/u.test(key) ? key.toUpperCase() : code.replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ');
  const other = lever === 'leftKey' ? 'rightKey' : 'leftKey';
  const isTaken = lever !== 'straightKey' && keyOf(other).code === code;
  practiceSettings.change({ [lever]: `${code} ${name}`, ...(isTaken && { [other]: '' }) });
}
