import { entry } from "../core/maps.js";
import type { ColumnProfile } from "../core/profile/column-profile.js";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The places 0 to `length` - 1, so that any few in a row are spread out and fall in step with no cycle in the data. */
export function scattered(length: number): number[] {
  const turn = (place: number) => (place * GOLDEN_RATIO) % 1;
  return Array.from({ length }, (_, place) => place).sort((a, b) => turn(a) - turn(b));
}

/** `-12.50` is `-9.9`, and `AB-7` is `a-9`. Long texts are told by their start. */
const spellingOf = (value: string) =>
  value
    .replace(/[\p{L}\p{M}]+(?: [\p{L}\p{M}]+)*/gu, "a")
    .replace(/\d+/g, "9")
    .slice(0, 12);

/** Distinct values that stand for a column: one of each spelling, the commonest first, before a second of any. */
export function examplesOf({ values, samples, hasAllValues }: ColumnProfile, most: number): string[] {
  const counts = new Map([...values].map(([value, { count }]) => [value, count]));
  if (!hasAllValues) for (const value of samples) counts.set(value, counts.get(value) ?? 1);
  const all = [...counts];
  const groups = new Map<string, { cells: number; values: string[] }>();
  for (const [value, count] of scattered(all.length)
    .flatMap((place) => all.slice(place, place + 1))
    .sort(([, a], [, b]) => b - a)) {
    const group = entry(groups, spellingOf(value), () => ({ cells: 0, values: [] }));
    group.cells += count;
    group.values.push(value);
  }
  const ranked = [...groups.values()].sort((a, b) => b.cells - a.cells).slice(0, most);
  return Array.from({ length: most }, (_, round) => ranked.flatMap((group) => group.values[round] ?? []))
    .flat()
    .slice(0, most);
}
