import { isUndatedBalance } from "./balances.js";
import type { Profile } from "./profile.js";
import { firstFilled, type Row } from "./row.js";
import { isTelling, Sums } from "./sums.js";
import { totalWording } from "./wording.js";

/** What speaks for a row being a total when its first cell does not say so. */
interface Signs {
  /** A later cell says "Total" and no more. */
  isLabelled: boolean;
  /** It leaves empty what the rows above it have. */
  lacks: boolean;
  /** How many of its numbers are the sums of those rows. */
  sums: number;
}

function hasLaterLabel(row: Row): boolean {
  if (!row.kinds.includes("number")) return false;
  const first = firstFilled(row);
  return row.cells.some((cell, column) => column > first && totalWording(cell) === "whole");
}

const shapeOf = (row: Row): string =>
  `${hasLaterLabel(row)} ${row.kinds.map((kind) => Number(kind === "empty")).join("")}`;

/** A payment to Total has a date, and its row starts where the others do. */
function isBareLabel(row: Row, { isLabelled, lacks }: Signs, { kinds }: Profile): boolean {
  return isLabelled && lacks && !row.kinds.includes("date") && (kinds.includes("date") || firstFilled(row) > 0);
}

function signsOf(row: Row, sums: Sums, leastRows: number): Signs {
  const isLabelled = hasLaterLabel(row);
  const lacks = sums.isLackedBy(row);
  const checks = isLabelled || lacks ? (sums.check(row, leastRows) ?? []) : [];
  const found = checks.filter(({ isSum }) => isSum);
  return { isLabelled, lacks, sums: isLabelled || found.some(({ cell }) => isTelling(cell)) ? found.length : 0 };
}

/** The totals among a table's first rows that their first cell does not give away. */
export function findSubtotals(rows: readonly Row[], profile: Profile): Row[] {
  if (!profile.kinds.includes("number")) return [];
  const sums = new Sums(profile, 1);
  const found: Row[] = [];
  let [labelled, labelledSums] = [0, 0];
  for (const row of rows) {
    const signs = signsOf(row, sums, 2);
    const isFound = signs.sums > 0 || isUndatedBalance(row, profile) || isBareLabel(row, signs, profile);
    const isWorded = totalWording(row.cells[firstFilled(row)] ?? "") !== undefined;
    if (signs.isLabelled) [labelled, labelledSums] = [labelled + 1, labelledSums + Number(isFound)];
    if (isFound && !isWorded) found.push(row);
    if (isFound || signs.isLabelled || (isWorded && signs.lacks)) sums.endSection();
    else sums.add(row.cells);
  }
  // Where "Total" seldom adds up, it is a category like any other.
  return labelledSums * 2 >= labelled ? found : [];
}

/** The patterns of labels and gaps that mostly these subtotals have. */
export function shapesOf(subtotals: readonly Row[], rows: readonly Row[]): Set<string> {
  const [own, all] = [subtotals.map(shapeOf), rows.map(shapeOf)];
  const count = (shapes: string[], shape: string): number => shapes.filter((other) => other === shape).length;
  return new Set([...new Set(own)].filter((shape) => count(own, shape) * 2 > count(all, shape)));
}

/** Whether a row is a total, going by a later cell or by its numbers alone. */
export function judgeSubtotal(row: Row, profile: Profile, sums: Sums): "total" | "unsure" | undefined {
  if (isUndatedBalance(row, profile)) return "total";
  const isHabit = profile.subtotals >= 2 && profile.subtotalShapes.size > 0;
  const isLikeOthers = isHabit && profile.subtotalShapes.has(shapeOf(row));
  // The sum of one row is also what a repeated payment looks like.
  const signs = signsOf(row, sums, isLikeOthers ? 1 : 2);
  if (signs.sums === 0) return isLikeOthers || isBareLabel(row, signs, profile) ? "unsure" : undefined;
  if (!signs.lacks && profile.subtotals === 0) return undefined;
  return isHabit || signs.sums > 1 || (signs.isLabelled && signs.lacks) ? "total" : "unsure";
}
