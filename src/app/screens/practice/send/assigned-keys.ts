import { practiceSettings } from '../../../state/practice/practice-settings.js';

export type Lever = 'straightKey' | 'leftKey' | 'rightKey';

export interface AssignedKey {
  /** Undefined while the lever has its usual key. */
  readonly code: string | undefined;
  readonly name: string;
}

const DEFAULT_KEY_NAMES: Record<Lever, string> = { straightKey: 'Space', leftKey: '[', rightKey: ']' };

export function keyOf(lever: Lever): AssignedKey {
  const [code, ...name] = practiceSettings.value[lever].split(' ');
  return code ? { code, name: name.join(' ') } : { code: undefined, name: DEFAULT_KEY_NAMES[lever] };
}

/** A key counts by its place, and is named by what it types here. One that the other paddle had is taken from it. */
export function assignKey(lever: Lever, { code, key }: KeyboardEvent): void {
  const name = /^\S$/u.test(key) ? key.toUpperCase() : code.replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ');
  const other = lever === 'leftKey' ? 'rightKey' : 'leftKey';
  const isTaken = lever !== 'straightKey' && keyOf(other).code === code;
  practiceSettings.change({ [lever]: `${code} ${name}`, ...(isTaken && { [other]: '' }) });
}
