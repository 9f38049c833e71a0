import type { ScannedRows } from "./dialect.js";

const COMPARED_ROWS = 10;

const placesOf = (cell: string): number => /^[-(]?\d[\d.,' ]*[.,](\d+)$/.exec(cell)?.[1]?.length ?? 0;

/** Notices a file that ends inside its last number, which leaves a row of the right length with a smaller amount. */
export class CutOffWatch {
  private lastCells: string[] = [];

  see({ rows }: ScannedRows): void {
    const added = rows.slice(-COMPARED_ROWS).map((cells) => cells.at(-1) ?? "");
    this.lastCells = [...this.lastCells, ...added].slice(-COMPARED_ROWS);
  }

  /** `unended` is what the scanner had left at the end of a file whose last line has no line end. */
  check(unended: ScannedRows): ScannedRows {
    const [usual = 0, ...others] = new Set(this.lastCells.map(placesOf));
    const isRegular = this.lastCells.length === COMPARED_ROWS && others.length === 0 && usual >= 2;
    if (!isRegular || unended.rows.length !== 1 || unended.faults.length > 0) return unended;
    const [cell, text] = [unended.rows[0]?.at(-1) ?? "", unended.textOf(0)];
    if (!/^-?\d[\d.,' ]*$/.test(cell) || placesOf(cell) >= usual || !text.endsWith(cell)) return unended;
    const message = "the file ends in a number with fewer decimal places than the others, so it may be cut off";
    return { ...unended, faults: [{ index: 0, message, text }] };
  }
}
