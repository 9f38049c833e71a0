import type { RowFault } from "../../spec/table.js";
import type { Layout } from "./layout.js";
import { plainName } from "./row.js";

/** Where exports were joined, the header may come again in another order. The rows below it are put in the first. */
export class ColumnOrder {
  /** Empty unless the header is one row of names that tell the columns apart. */
  private readonly names: string[];
  /** For each of the first header's columns, where the file has it now. Undefined while that is its own place. */
  private places: number[] | undefined;

  constructor(private readonly layout: Layout) {
    const names = layout.columns.map(plainName);
    while (names.at(-1) === "") names.pop();
    const isOneRow = layout.headerRows === 1 && layout.headerSignatures.has(names.join("\n"));
    this.names = isOneRow && new Set(names).size === names.length ? names : [];
  }

  /** Takes up the order of a row, as the file has it, if that is a header. Says whether it is one in another order. */
  follow(cells: string[]): boolean {
    const { names } = this;
    if (names.length === 0 || cells.length < names.length || !names.includes(plainName(cells[0]))) return false;
    const found = cells.map(plainName);
    const places = names.map((name) => found.indexOf(name));
    if (places.some((place) => place < 0 || place >= names.length) || found.slice(names.length).some(Boolean))
      return false;
    this.places = places.every((place, column) => place === column) ? undefined : places;
    return this.places !== undefined;
  }

  /** A row of a wrong length stays as it is, since nothing says which cell is which. */
  arrange(cells: string[]): string[] {
    const { places } = this;
    if (!places || !this.layout.isSoundLength(cells)) return cells;
    return [...places.map((place) => cells[place] ?? ""), ...cells.slice(places.length)];
  }

  /** The faults of cells, whose columns count from the grid's edge, follow their cells. */
  arrangeFaults(faults: RowFault[]): RowFault[] {
    const { places, layout } = this;
    if (!places) return faults;
    return faults.map((fault) => {
      const column = fault.column === undefined ? -1 : places.indexOf(fault.column - layout.left);
      return column < 0 ? fault : { ...fault, column: column + layout.left };
    });
  }
}
