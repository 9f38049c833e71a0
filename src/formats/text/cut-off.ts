import type { ScannedRows } from "./dialect.js";

const COMPARED_ROWS = 10;
/** As in 15/03/24. */
const FEWEST_DIGITS = 6;
const ENDS_IN_NUMBER = /^[-+(]?\p{Sc}?[-+ ]?\d[\d.,' ]*$/u;
const PLAIN_NUMBER = /^-?\d[\d.,' ]*$/;

/** Signs and a currency may stand on either side. */
const placesOf = (cell: string): number => /^\D{0,5}\d[\d.,' ]*[.,](\d+)\D{0,5}$/.exec(cell)?.[1]?.length ?? 0;

/** Notices a file that ends inside its last cell, which leaves a row of the right length with another amount or day. */
export class CutOffWatch {
  private lastCells: string[] = [];

  see({ rows }: ScannedRows): void {
    const added = rows.slice(-COMPARED_ROWS).map((cells) => cells.at(-1) ?? "");
    this.lastCells = [...this.lastCells, ...added].slice(-COMPARED_ROWS);
  }

  /** `unended` is what the scanner had left at the end of a file whose last line has no line end. */
  check(unended: ScannedRows): ScannedRows {
    if (this.lastCells.length < COMPARED_ROWS || unended.rows.length !== 1 || unended.faults.length > 0) return unended;
    const [cell, text] = [unended.rows[0]?.at(-1) ?? "", unended.textOf(0)];
    const ending = lacksPlaces(cell, this.lastCells)
      ? "a number with fewer decimal places than the others"
      : stopsShort(cell, this.lastCells) && "a date or code that is shorter than the others";
    if (!ending || !text.endsWith(cell)) return unended;
    return { ...unended, faults: [{ index: 0, message: `the file ends in ${ending}, so it may be cut off`, text }] };
  }
}

function lacksPlaces(cell: string, above: string[]): boolean {
  const [usual = 0, ...others] = new Set(above.map(placesOf));
  return others.length === 0 && usual >= 2 && ENDS_IN_NUMBER.test(cell) && placesOf(cell) < usual;
}

/** Parts of a second are often written without their last zeros. */
const shapeOf = (cell: string): string => cell.replace(/(?<=:\d\d)\.\d+$/, "").replace(/\d/g, "0");

/** Whether the cells above differ only in their digits, and this one is the start of another such. */
function stopsShort(cell: string, above: string[]): boolean {
  const [usual = "", ...others] = new Set(above.map(shapeOf));
  // A number may have any length. So may text, and a short code that counts up.
  const isNumber = PLAIN_NUMBER.test(usual) && !/^0{2,4}\.00\.00/.test(usual);
  const isFixed = !isNumber && usual.split("0").length > FEWEST_DIGITS;
  const shape = shapeOf(cell);
  return others.length === 0 && isFixed && shape !== "" && shape !== usual && usual.startsWith(shape);
}
