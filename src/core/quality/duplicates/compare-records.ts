import { list, quote } from "../../../spec/words.js";
import { withoutAccents } from "../../values/words.js";
import { editDistance, haveSameDigits } from "../edit-distance.js";
import { isMissing, type SampledColumn } from "../sample.js";

const LONGEST = 200;

/** A cell without case, accents and punctuation. A sign and what stands between digits stay: -1.5 is not 15. */
export function normalise(value: string): string {
  if (isMissing(value)) return "";
  return withoutAccents(value.toLowerCase())
    .replace(/['’]/g, "")
    .replace(/^-(?=\d)|(?<=\d)[.,](?=\d)|([^\p{L}\p{M}\p{N}])/gu, (kept, dropped) => (dropped ? " " : kept))
    .replace(/ +/g, " ")
    .trim();
}

/** How much it says that two rows agree in a column: little for a country, much for an email address. */
export function weightOf({ counts, filled }: SampledColumn): number {
  const chance = counts.reduce((sum, cells) => sum + cells * (cells - 1), 1) / Math.max(2, filled * (filled - 1));
  return Math.min(10, Math.max(0.5, -Math.log2(chance)));
}

/** From 0 to 1, for normalised cells that are not empty. Another number is another thing, however close. */
function compareCells(a: string, b: string): number {
  if (a === b) return 1;
  if (!haveSameDigits(a, b)) return 0;
  const [first, second] = [a.split(" "), b.split(" ")];
  if (!/\p{L}/u.test(a + b)) return first.join("") === second.join("") ? 1 : 0;
  if (first.join("") === second.join("") || first.toSorted().join() === second.toSorted().join()) return 1;
  const length = Math.max(a.length, b.length);
  if (length > LONGEST) return 0;
  const most = Math.floor(length / 4);
  const distance = editDistance(a, b, most);
  return Math.max(distance > most ? 0 : 1 - distance / length, isShortened(first, second) ? 0.85 : 0);
}

/** "J Smith" for "John Smith", "Acme Corp" for "Acme Corporation", "Acme Tools" for "Acme Tools Ltd". */
function isShortened(a: string[], b: string[]): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (long.length - short.length > (short.length > 1 ? 1 : 0)) return false;
  const begins = (word: string, other = "") => word.startsWith(other) || other.startsWith(word);
  return short.every((word, n) => begins(word, long[n])) && short.some((word, n) => word === long[n]);
}

/** The weighted mean over the columns. A cell that only one row has counts a little against. 0 if below `least`. */
export function compareRecords(a: string[], b: string[], weights: number[], least: number): number {
  const total = weights.reduce((sum, weight) => sum + weight);
  let [agreed, weighed] = [0, 0];
  for (let n = 0; n < weights.length; n++) {
    if (weighed - agreed > total * (1 - least)) return 0;
    const weight = weights[n] ?? 0;
    const [first = "", second = ""] = [a[n], b[n]];
    if (first === "" || second === "") weighed += first === second ? 0 : weight / 5;
    else {
      agreed += weight * compareCells(first, second);
      weighed += weight;
    }
  }
  // Two rows that are empty but for the same country are not alike.
  return agreed < total * 0.4 ? 0 : agreed / weighed;
}

/** What two rows share and where they differ, from their trimmed cells. */
export function describePair(columns: string[], a: string[], b: string[]): string {
  const same: string[] = [];
  const others: string[] = [];
  for (const [n, column] of columns.entries()) {
    const [first = "", second = ""] = [a[n], b[n]];
    const [left, right] = [normalise(first), normalise(second)];
    if (left === "" || right === "") {
      if (left !== right) others.push(`only one has ${column}`);
    } else if (first === second) same.push(column);
    else {
      const verb = compareCells(left, right) > 0 ? "is alike" : "differs";
      others.push(`${column} ${verb} (${quote(first)}, ${quote(second)})`);
    }
  }
  return [...(same.length > 0 ? [`the same ${list(same)}`] : []), ...others].join("; ");
}
