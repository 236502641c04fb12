/** The value below which `share` (0 to 1) of the values lie. It is always one of the values, with no interpolation. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** The first item with the highest score. `items` must not be empty. */
export function maxBy<T>(items: readonly T[], scoreOf: (item: T) => number): T {
  const scores = items.map(scoreOf);
  return items[Math.max(0, scores.indexOf(Math.max(...scores)))];
}

/** Entry `n` is the sum of the first `n` values, so the sum of any range takes one subtraction. */
export function prefixSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let index = 0; index < values.length; index++) sums[index + 1] = sums[index] + values[index];
  return sums;
}

/** The probability density of a log-normal distribution. `spread` is the standard deviation of the logarithm. */
export function logNormal(value: number, median: number, spread: number): number {
  return Math.exp(-0.5 * (Math.log(value / median) / spread) ** 2) / (value * spread * Math.sqrt(2 * Math.PI));
}

/** The population standard deviation, which divides by the count. */
export function standardDeviation(values: readonly number[]): number {
  const mean = sumOf(values, (value) => value) / values.length;
  return Math.sqrt(sumOf(values, (value) => (value - mean) ** 2) / values.length);
}

/**
 * Otsu's separability: the between-class variance at the best threshold, divided by the total variance. It is 1 for a
 * square wave, and about 0.65 for noise.
 */
export function otsuSeparability(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  const { length } = sorted;
  const total = sorted.reduce((sum, value) => sum + value, 0);
  const totalScatter = sorted.reduce((sum, value) => sum + value * value, 0) - total ** 2 / length;
  let best = 0;
  for (let count = 1, lower = sorted[0]; count < length; lower += sorted[count++]) {
    best = Math.max(best, lower ** 2 / count + (total - lower) ** 2 / (length - count) - total ** 2 / length);
  }
  return best / totalScatter;
}
