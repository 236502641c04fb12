export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** The item with the highest score. There must be one. */
export function maxBy<T>(items: readonly T[], scoreOf: (item: T) => number): T {
  const scores = items.map(scoreOf);
  return items[Math.max(0, scores.indexOf(Math.max(...scores)))];
}

/** Entry `n` is the sum of the first `n` values, so any stretch is summed by one subtraction. */
export function prefixSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let index = 0; index < values.length; index++) sums[index + 1] = sums[index] + values[index];
  return sums;
}

/** The density at `value` of a log-normal distribution, whose `spread` is the deviation of the logarithm. */
export function logNormal(value: number, median: number, spread: number): number {
  return Math.exp(-0.5 * (Math.log(value / median) / spread) ** 2) / (value * spread * Math.sqrt(2 * Math.PI));
}

export function standardDeviation(values: readonly number[]): number {
  const mean = sumOf(values, (value) => value) / values.length;
  return Math.sqrt(sumOf(values, (value) => (value - mean) ** 2) / values.length);
}

/** Otsu's measure of how well two levels describe some values: 1 for a square wave, and about 0.65 for noise. */
export function otsuSeparability(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  const { length } = sorted;
  const total = sorted.reduce((sum, value) => sum + value, 0);
  const whole = sorted.reduce((sum, value) => sum + value * value, 0) - total ** 2 / length;
  let best = 0;
  for (let count = 1, lower = sorted[0]; count < length; lower += sorted[count++]) {
    best = Math.max(best, lower ** 2 / count + (total - lower) ** 2 / (length - count) - total ** 2 / length);
  }
  return best / whole;
}
