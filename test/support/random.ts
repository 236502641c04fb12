/** The same numbers for the same label: an FNV-1a hash seeds mulberry32. */
export function seededRandom(label: string) {
  let state = [...label].reduce(
    (hash, character) => Math.imul(hash ^ character.codePointAt(0), 0x01000193),
    0x811c9dc5,
  );
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const range = (low: number, high: number) => low + (high - low) * unit();
  const whole = (low: number, high: number) => Math.floor(range(low, high + 1));
  const pick = <T>(items: ArrayLike<T>): T => items[whole(0, items.length - 1)];
  const gauss = () => Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit());
  return { unit, range, whole, pick, gauss };
}

export type SeededRandom = ReturnType<typeof seededRandom>;
