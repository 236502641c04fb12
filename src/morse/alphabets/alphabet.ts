/** A table of codes with its spelling rules. Each file in `tables/` exports one as its default. */
export interface Alphabet {
  /** The name in options and links. */
  readonly name: string;
  readonly label: string;
  /** BCP 47, so that screen readers and fonts treat the letters properly. */
  readonly language: string;
  /** Matches one character of the script. */
  readonly script: RegExp;
  /** Capital letters and their codes. Where two share a code, the first is the one decoded. */
  readonly codes: Readonly<Record<string, string>>;
  /** Of letters that share a code, those that are read though they do not come first. */
  readonly commonLetters?: string;
  /** What to send for a character that has no code, or undefined to try the general rules. */
  readonly respell?: (character: string) => string | undefined;
  /** Letters that tell this alphabet from another of the same script. */
  readonly ownLetters?: Pick<RegExp, 'test'>;
  /** The alphabet of the same script that wins when the text holds no sign of either. */
  readonly yieldsTo?: string;
  /** Prosigns that open and close this alphabet where it mixes with another. */
  readonly shift?: { readonly open: string; readonly close: string };
  /** Where each character is sent as a group of digits. */
  readonly telegraph?: {
    readonly groupOf: (character: string) => string | undefined;
    readonly characterOf: (group: string) => string | undefined;
  };
}

/** A `respell` rule from a table, in which every character of a key is sent as the value. */
export function respellings(table: Readonly<Record<string, string>>): (character: string) => string | undefined {
  const spellings = new Map(Object.entries(table).flatMap(([from, to]) => [...from].map((one) => [one, to] as const)));
  return (character) => spellings.get(character);
}
