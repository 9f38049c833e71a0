export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[]) => sum(values) / values.length;

export function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

/** The standard deviation of a sample. */
export function spread(values: number[]): number {
  const centre = mean(values);
  return values.length < 2 ? 0 : Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** The limit that any of so many tests passes by chance about as rarely as a single one passes `sigma`. */
export const forManyTests = (sigma: number, tests: number) => Math.sqrt(sigma ** 2 + 2 * Math.log(Math.max(tests, 1)));

/** Close to the quantile of Student's t that is as rare as `sigma`: the limit where the spread is itself estimated. */
export const forFewPoints = (sigma: number, freedom: number) =>
  Math.sqrt(freedom * Math.expm1((sigma ** 2 * (freedom - 1.5)) / (freedom - 1) ** 2));

/** The quantile of chi-squared that is as rare as `sigma`, after Wilson and Hilferty. */
export function chiSquaredLimit(sigma: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return freedom * (1 - variance + sigma * Math.sqrt(variance)) ** 3;
}
