// The count is bounded because an unbounded one takes quadratic time on a long value.
const TRAILING_PUNCTUATION = /[.,;:!?)\]}>"'’”»…。、，！？）」]{1,8}$/;

/**
 * A link that ends a sentence often takes the punctuation along, and then its last value ends in it. This is for
 * values that cannot end that way themselves, so not for text or Morse.
 */
export function withoutTrailingPunctuation(value: string): string {
  return value.replace(TRAILING_PUNCTUATION, '') || value;
}
