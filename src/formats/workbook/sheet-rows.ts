import type { ColumnType } from "../../spec/types.js";
import { columnLetters } from "../column-letters.js";
import { LIMITS, limitError } from "../limits.js";
import { nameList } from "../name-list.js";
import type { Scalar } from "../records/value.js";
import type { GridBatch } from "../structure/grid.js";
import type { FormatLabels } from "./format-labels.js";

export interface SheetBatch extends GridBatch {
  types: (ColumnType | null)[][];
}

/** One pass over a sheet: takes its cells in order, and gives batches of the rows that are not empty. */
export class SheetRows {
  private batch = newBatch();
  private cells: string[] = [];
  private types: (ColumnType | null)[] = [];
  private faults: { message: string; column: number }[] = [];
  private readonly hiddenRows: [first: number, last: number][] = [];
  private readonly hiddenColumns: [first: number, last: number][] = [];
  private width = 0;

  constructor(
    private readonly place: string,
    private readonly labels?: FormatLabels,
  ) {}

  set(column: number, cell: Scalar): void {
    const { text, type, fault } = cell;
    if (text === "") return;
    if (!(column >= 0 && column < LIMITS.columns)) throw limitError("columns", this.place);
    if (text.length > LIMITS.cellCharacters) throw limitError("cellCharacters", this.place);
    while (this.cells.length < column) {
      this.cells.push("");
      this.types.push(null);
    }
    this.cells[column] = this.labels?.textOf(column, cell) ?? text;
    this.types[column] = type;
    if (fault) this.faults.push({ message: fault, column });
  }

  endRow(line: number, isHidden = false, fault?: string): void {
    if (this.cells.length === 0) return;
    this.labels?.endRow(line);
    const { batch } = this;
    const index = batch.rows.length;
    if (fault) batch.faults.push({ index, message: fault });
    for (const own of this.faults) batch.faults.push({ index, ...own });
    batch.rows.push(this.cells);
    batch.types.push(this.types);
    batch.lines.push(line);
    this.width = Math.max(this.width, this.cells.length);
    [this.cells, this.types, this.faults] = [[], [], []];
    if (isHidden) extend(this.hiddenRows, line, line);
  }

  /** Columns count from 0. */
  hideColumns(first: number, last: number): void {
    extend(this.hiddenColumns, first, last);
  }

  take(progress: number): SheetBatch {
    const { batch } = this;
    this.batch = newBatch();
    batch.progress = progress;
    return batch;
  }

  warnings(): string[] {
    const spell = (ranges: [number, number][], name: (n: number) => string): string =>
      nameList(ranges.map(([first, last]) => (first === last ? name(first) : `${name(first)}-${name(last)}`)));
    const columns = this.hiddenColumns
      .filter(([first]) => first < this.width)
      .map(([first, last]): [number, number] => [first, Math.min(last, this.width - 1)]);
    return [
      ...(this.hiddenRows.length > 0
        ? [`Hidden rows were read like the others: ${spell(this.hiddenRows, String)}.`]
        : []),
      ...(columns.length > 0 ? [`Hidden columns were read like the others: ${spell(columns, columnLetters)}.`] : []),
    ];
  }
}

function newBatch(): SheetBatch {
  return { rows: [], lines: [], faults: [], types: [], progress: 0 };
}

function extend(ranges: [number, number][], first: number, last: number): void {
  const previous = ranges.at(-1);
  if (previous?.[1] === first - 1) previous[1] = last;
  else ranges.push([first, last]);
}
