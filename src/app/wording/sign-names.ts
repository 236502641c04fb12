// prettier-ignore
export const SIGN_NAMES: Readonly<Partial<Record<string, string>>> = {
  '.': 'Full stop, period', ',': 'Comma', ':': 'Colon', '?': 'Question mark', "'": 'Apostrophe', '-': 'Hyphen',
  '/': 'Slash', '(': 'Open bracket', ')': 'Close bracket', '"': 'Quotation mark', '=': 'Equals', '+': 'Plus',
  '@': 'At', '!': 'Exclamation mark', '&': 'And', ';': 'Semicolon', _: 'Underscore', $: 'Dollar',
};

/** Screen readers pass over a lone punctuation mark. */
export function spokenLetter(letter: string): string {
  return (
    SIGN_NAMES[letter]?.split(',')[0] ??
    letter.replace(/^<(.+)>$/, (_, name: string) => `prosign ${[...name].join(' ')}`)
  );
}
