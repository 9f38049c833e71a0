import { commonest, share } from "../statistics.js";
import { isBlank, isMeasure, kindOf } from "./cell-kind.js";
import type { Profile } from "./profile.js";
import { isPlainlyNames, type Row } from "./row.js";
import { isWordedAsComment, kindNamedBy } from "./wording.js";

/** Tells whether a row whose length is not the header's is sure to have each value under its own name. */
export type LengthCheck = (cells: readonly string[]) => boolean;

/** The number of cells that most rows have. Lines of a single cell, such as notes, weigh little. */
export function usualLength(rows: readonly Row[]): number {
  if (isOneColumn(rows)) return 1;
  const weigh = (index: number): number => {
    const row = rows[index];
    return !row || isWordedAsComment(row.cells) ? 0.01 : Math.min(row.filled, 4) ** 2;
  };
  const lengths = rows.map((row) => row.cells.length);
  return commonest(lengths, weigh) ?? 0;
}

/** Whether the longer rows are only a few, scattered among single cells, with nothing that sets a table apart. */
function isOneColumn(rows: readonly Row[]): boolean {
  const first = rows.findIndex((row) => row.cells.length > 1);
  const row = rows[first];
  if (!row || first === 0 || isPlainlyNames(row) || rows.slice(1, first + 1).some((other) => other.afterBlank))
    return false;
  const longer = rows.filter((other) => other.cells.length > 1).length;
  return longer === 1 || longer * 2 <= rows.length - first - 1;
}

/** Learns from the first rows how the file is written. A length that is not a habit of the file is damage. */
export function learnLengths(columns: readonly string[], rows: readonly Row[], profile: Profile): LengthCheck {
  const width = columns.length;
  const records = rows.filter((row) => row.filled > 1 || width <= 2);
  const usual = usualLength(records);
  const usualShare = share(records, (row) => row.cells.length === usual);
  const hasItsKinds = (cells: readonly string[]): boolean =>
    cells.every((cell, column) => {
      if (!isMeasure(profile.kinds[column])) return true;
      const kind = kindOf(cell);
      return kind === profile.kinds[column] || kind === "empty" || kind === "missing";
    });
  const endsEmpty = (cells: readonly string[]): boolean => cells.at(-1) === "";

  if (usual > width) {
    const hasTrailingDelimiters =
      share(records, (row) => row.cells.length === usual && isBlank(row.cells.slice(width))) > 0.5;
    const isHeaderSound = !isShifted(columns, profile, 1) && !columns.some((name) => /\p{L}"\p{L}/u.test(name));
    if (!hasTrailingDelimiters || !isHeaderSound) return (cells) => cells.length === width;
    // Here a row as long as the header, with an empty last cell, may be one that lost a delimiter.
    return (cells) =>
      cells.length === usual ? isBlank(cells.slice(width)) : cells.length === width && !endsEmpty(cells);
  }

  const named = columns.findLastIndex((name) => name.trim() !== "") + 1;
  if (usual < width && usual >= named && usualShare > 0.5) {
    return (cells) => cells.length === usual || (cells.length === width && isBlank(cells.slice(usual)));
  }

  const short = records.filter((row) => row.cells.length < width);
  const isEverFull = records.some((row) => row.cells.length === width);
  const lastKind = kindNamedBy(columns[usual - 1] ?? "");
  const leavesOffEmptyCells =
    short.length >= 3 &&
    short.length >= records.length * 0.2 &&
    (isEverFull || (lastKind !== undefined && lastKind === profile.kinds[usual - 1])) &&
    records.every((row) => !endsEmpty(row.cells)) &&
    share(short, (row) => hasItsKinds(row.cells)) >= 0.9 &&
    !isShifted(columns, profile, -1);
  if (leavesOffEmptyCells) {
    const shortest = Math.min(...short.map((row) => row.cells.length));
    return (cells) =>
      cells.length === width ||
      (cells.length < width && cells.length >= shortest && !endsEmpty(cells) && hasItsKinds(cells));
  }
  return (cells) => cells.length === width || (cells.length === named && !endsEmpty(cells) && hasItsKinds(cells));
}

/** Whether a name such as "price" stands beside the column that it fits, so that the header itself is damaged. */
function isShifted(columns: readonly string[], profile: Profile, by: number): boolean {
  return columns.some((name, column) => {
    const kind = kindNamedBy(name);
    const found = profile.kinds[column];
    return (
      kind !== undefined &&
      found !== "empty" &&
      found !== kind &&
      !isMeasure(found) &&
      profile.kinds[column + by] === kind
    );
  });
}
