/** LCWO's order. */
export const KOCH_ORDER: readonly string[] = [...'KMURESNAPTLWI.JZ=FOY,VG5/Q92H38B?47C1D60X'];
export const LAST_LESSON = KOCH_ORDER.length - 1;
export const PASS_SHARE = 0.9;

/** Lesson 1 has two letters, and each later one adds another. */
export function lettersOf(lesson: number): readonly string[] {
  return KOCH_ORDER.slice(0, lesson + 1);
}

export function newLettersOf(lesson: number): readonly string[] {
  return lettersOf(lesson).slice(lesson === 1 ? 0 : -1);
}
