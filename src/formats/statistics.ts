export function share<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The value with the most weight; of equals, the first. */
export function commonest<T>(values: readonly T[], weigh: (index: number) => number = () => 1): T | undefined {
  const weights = new Map<T, number>();
  values.forEach((value, index) => {
    weights.set(value, (weights.get(value) ?? 0) + weigh(index));
  });
  let best: [T, number] | undefined;
  for (const entry of weights) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;
}
