import { entry } from "../../core/maps.js";
import type { TableText } from "../../run/evals/load-case.js";
import type { ExpectedTable } from "./case-file.js";

type Row = (string | null)[];

export interface CellDifference {
  /** Of the expected rows, from 1. */
  row: number;
  column: string;
  expected: string | null;
  actual: string | null;
}

export interface TableDifference {
  cells: CellDifference[];
  missing: { row: number; cells: Row }[];
  extra: Row[];
}

/** Rows load nearly in order, so a row's likeness is among the first few that are left. This keeps pairing linear. */
const MOST_COMPARED = 200;

const withoutTrailingZeros = (text: string) => text.replace(/^(-?\d+)(?:\.0+|(\.\d*[1-9])0+)$/, "$1$2");

/** Compares the expected columns, in any order of rows. No key is relied on, since a key may be misread too. */
export function compareTables(actual: TableText, expected: ExpectedTable): TableDifference {
  const { columns } = expected;
  const numeric = columns.map((name) => actual.numeric.includes(name));
  const plain = (row: Row) => row.map((cell, n) => (cell !== null && numeric[n] ? withoutTrailingZeros(cell) : cell));
  const places = columns.map((name) => actual.columns.indexOf(name));
  const loaded = actual.rows.map((row) => plain(places.map((place) => row[place] ?? null)));

  const unpaired = new Set(expected.rows.map((cells, n) => ({ row: n + 1, cells: plain(cells) })));
  const byText = new Map<string, TableDifference["missing"]>();
  for (const each of [...unpaired].reverse()) {
    const text = JSON.stringify(each.cells);
    entry(byText, text, () => []).push(each);
  }
  const inexact = new Set(
    loaded.filter((row) => {
      const twin = byText.get(JSON.stringify(row))?.pop();
      return !(twin && unpaired.delete(twin));
    }),
  );

  // The closest pairs go first, so that a stray row cannot take the place of one with a single wrong cell.
  const cells: CellDifference[] = [];
  for (let clashes = 0; clashes <= (columns.length * 2) / 3; clashes++) {
    for (const row of inexact) {
      const likeness = findLikeness(row, unpaired, clashes);
      if (!likeness) continue;
      unpaired.delete(likeness);
      inexact.delete(row);
      for (const [n, column] of columns.entries()) {
        const [expected = null, actual = null] = [likeness.cells[n], row[n]];
        if (expected !== actual) cells.push({ row: likeness.row, column, expected, actual });
      }
    }
  }
  return { cells: cells.sort((a, b) => a.row - b.row), missing: [...unpaired], extra: [...inexact] };
}

/** A cell that was left empty says nothing against a pairing. */
function findLikeness<T extends { cells: Row }>(row: Row, candidates: Iterable<T>, clashes: number): T | undefined {
  let compared = 0;
  for (const candidate of candidates) {
    if (compared++ === MOST_COMPARED) break;
    if (candidate.cells.filter((cell, n) => row[n] !== null && cell !== row[n]).length <= clashes) return candidate;
  }
  return undefined;
}
