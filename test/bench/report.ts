export const missed: string[] = [];

/** Prints one figure, and beside it the target that it meets or misses. */
export function report(what: string, value: number, unit: string, target?: { most: number } | { least: number }): void {
  const isMet = !target || ('most' in target ? value <= target.most : value >= target.least);
  const goal = target && ('most' in target ? `≤ ${target.most}` : `≥ ${target.least}`);
  const figure = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(
    `  ${what.padEnd(70)} ${figure.padStart(14)}  ${goal ? `${goal.padEnd(8)} ${isMet ? 'met' : 'MISSED'}` : ''}`,
  );
  if (!isMet) missed.push(what);
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const median = (values: number[]) => quantile(values, 0.5);
