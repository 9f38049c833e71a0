import { share } from "../statistics.js";
import { type CellKind, isMeasure } from "./cell-kind.js";
import { firstFilled, isAllWords, type Row } from "./row.js";
import { balanceWording, totalWording } from "./wording.js";

/** What the data rows of a table are like, per column. */
export interface Profile {
  kinds: CellKind[];
  /** True where nearly every row has a value. */
  required: boolean[];
  /** True when "Total" starts several rows, as it does where it is a category such as a sex or an age group. */
  repeatsTotal: boolean;
  /** How many of the first rows are totals that their first cell does not give away. */
  subtotals: number;
  /** Their patterns of labels and gaps, where data rows have others. */
  subtotalShapes: Set<string>;
}

export const MOST_HEADER_ROWS = 5;

export function profileOf(rows: readonly Row[], width: number): Profile {
  const candidates = rows.filter((row) => !totalWording(row.cells[firstFilled(row)] ?? ""));
  // Further header rows may still be on top, and in a short table they would outvote the data.
  const firstValue = candidates.findIndex((row) => !isAllWords(row));
  const data = firstValue > 0 && firstValue < MOST_HEADER_ROWS ? candidates.slice(firstValue) : candidates;
  const records = data.filter((row) => row.filled > 1 && !balanceWording(row.cells[firstFilled(row)] ?? ""));
  const voters = records.length * 3 >= data.length ? records : data;
  const profile: Profile = {
    kinds: [],
    required: [],
    repeatsTotal: rows.length - candidates.length > 1,
    subtotals: 0,
    subtotalShapes: new Set(),
  };
  for (let column = 0; column < width; column++) {
    profile.kinds.push(usualKind(voters, column));
  }
  const typical = voters.filter((row) => {
    const { alike, unlike } = compare(row, profile);
    return alike >= unlike;
  });
  profile.required = profile.kinds.map(
    (_, column) => share(typical, (row) => (row.kinds[column] ?? "empty") !== "empty") >= 0.8,
  );
  return profile;
}

/** The kind of most of a column's values, and text where they are mixed. */
function usualKind(rows: readonly Row[], column: number): CellKind {
  const counts = new Map<CellKind, number>();
  let present = 0;
  for (const { kinds } of rows) {
    const kind = kinds[column] ?? "empty";
    if (kind === "empty" || kind === "missing") continue;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    present++;
  }
  for (const [kind, count] of counts) if (count / present >= 0.7) return kind;
  return present === 0 ? "empty" : "text";
}

/** How many cells of a row are of their column's kind, and how many are of another. Text columns say nothing. */
export function compare(row: Row, profile: Profile): { alike: number; unlike: number } {
  let alike = 0;
  let unlike = 0;
  for (let column = 0; column < row.kinds.length; column++) {
    const kind = row.kinds[column];
    const expected = profile.kinds[column] ?? "empty";
    if (expected === "text" || expected === "empty" || kind === "empty" || kind === "missing") continue;
    if (kind === expected) alike++;
    else if (expected !== "code" || !/\d/.test(row.cells[column] ?? "")) unlike++;
  }
  return { alike, unlike };
}

/** The cells that hold words where the data holds numbers or dates. */
export function labelsOf(row: Row, profile: Profile): string[] {
  return row.cells.filter((_, column) => {
    const kind = row.kinds[column];
    return isMeasure(profile.kinds[column]) && (kind === "text" || kind === "code");
  });
}

export function looksLikeData(row: Row, profile: Profile): boolean {
  const { alike, unlike } = compare(row, profile);
  return alike > unlike;
}
