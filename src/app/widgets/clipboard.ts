import { notify } from '../state/notices.js';

/** Copies text, and says so. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch (cause) {
    throw new Error(`${what} could not be copied: the browser refused access to the clipboard.`, { cause });
  }
  notify(`${what} copied.`);
}
