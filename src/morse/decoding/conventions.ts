/** What a gap parts: the marks of a letter, the letters of a word, or words. */
export const GAP_MEANINGS = ['mark', 'symbol', 'term'] as const;
export type GapMeaning = (typeof GAP_MEANINGS)[number];

/** How one writer writes Morse, as far as it is known. What is left out is settled by the shape of the input. */
export interface Conventions {
  /** How many dashes each — stands for. */
  readonly emDash?: number;
  readonly enDash?: number;
  readonly isWrapped?: boolean;
  /** By kind of gap. */
  readonly gaps?: Readonly<Partial<Record<string, GapMeaning>>>;
}
