import type { Merge } from "./grid.js";
import type { Row } from "./row.js";

export function madeUpNames(width: number): string[] {
  return Array.from({ length: width }, (_, column) => `col_${column + 1}`);
}

/** One name per column. A single header row stays as it is written; several are joined from the top down. */
export function columnNames(header: readonly Row[], width: number, merges: readonly Merge[]): string[] {
  const columns = Array.from({ length: width }, (_, column) => column);
  const [only] = header;
  if (only && header.length === 1) return columns.map((column) => only.cells[column] ?? "");

  const levels = header.map((row) => columns.map((column) => row.cells[column]?.trim() ?? ""));
  const isNamedIn = (rows: string[][], column: number): boolean => rows.some((names) => names[column] !== "");
  const spread = levels.map((written, level) => {
    const names = [...written];
    const ranges = merges.filter((merge) => merge.firstLine === header[level]?.line);
    for (const { firstColumn, lastColumn } of ranges)
      names.fill(written[firstColumn] ?? "", firstColumn, lastColumn + 1);
    if (ranges.length > 0) return names;
    // With no merges to go by, a group's name reaches to the next name on its level or above.
    for (const column of columns.slice(1)) {
      const isOpen = !isNamedIn(levels.slice(0, level + 1), column) && isNamedIn(levels.slice(level + 1), column);
      if (isOpen && isNamedIn(levels.slice(level + 1), column - 1)) names[column] = names[column - 1] ?? "";
    }
    return names;
  });
  return columns.map((column) => {
    const parts = spread.map((names) => names[column] ?? "").filter(Boolean);
    return parts.filter((part, index) => part !== parts[index - 1]).join(" / ");
  });
}
