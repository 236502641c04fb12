const SLASHED_ZERO = /[Øø∅]/g;
// No callsign or number with a slashed zero is longer.
const WORD = /(?<![\p{L}\d∅])[\p{L}\d∅]{2,7}(?![\p{L}\d∅])/gu;
const CALLSIGN = /^[A-Z]{1,2}Ø[A-Z]{1,4}$/;
// Not a diameter, as Ø5mm is.
const WITH_DIGITS = /^(?!Ø\d+[A-Z])(?=.*(\d|ØØ))[A-ZØ\d]{2,7}$/;
// What could be said in Danish or Norwegian, as SØREN and KØB can, and WØAW and KØXYZ cannot.
const SAYABLE =
  /^([BDFGHJKLMNPRSTV]|[BFGKP][LRJN]|[DTV]R|S[JKLMNPTV]|[HMT]J|[DHKT]V|[AEIOU][BDFGJKLMNRSTV])Ø([BDFGJKLMNPRSTVY]|[LNRJY][BDGKLMNSTV]|[FGKMPSV][KMNST]|[BDFGKLMNPRSTV]{2}(?=E))?T?(E[LMNRST]{0,2}|IG|RE)?S?$/;
const RADIO_WORDS = /(?<![\p{L}\d])(CQ|Q[RST][A-Z]|RST|TNX|PSE|73|call ?sign)(?![\p{L}\d])/iu;

/** Where Ø is a radio amateur's zero. */
export function* findZeros(text: string): Iterable<number> {
  if (text.search(SLASHED_ZERO) < 0) return;
  const isRadio = RADIO_WORDS.test(text);
  for (const { index, 0: word } of text.matchAll(WORD)) {
    if (word.search(SLASHED_ZERO) < 0) continue;
    const capitals = word.replace(SLASHED_ZERO, 'Ø').toUpperCase();
    const isCallsign = CALLSIGN.test(capitals) && (!SAYABLE.test(capitals) || (isRadio && word === capitals));
    if (!isCallsign && !WITH_DIGITS.test(capitals)) continue;
    for (const zero of word.matchAll(SLASHED_ZERO)) yield index + zero.index;
  }
}
