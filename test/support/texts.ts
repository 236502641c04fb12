import fc from 'fast-check';

const AWKWARD = [...'aeßİ1¾%<>SK .-—…/|\n\t\r\u00a0\u200d\u200b\ufe0f\u0301\u0338\u3099\u0600ガｶﾞ한ᄒйїپـน้ำ👩🇯\ud83d'];

export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 30 }),
);

/** Where the characters that a reader can see begin. The Arabic tatweel only stretches its neighbours. */
export function visibleIndexes(text: string): number[] {
  const visible = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}\u0640]/gu;
  return [...text.matchAll(visible)].map(({ index }) => index);
}
