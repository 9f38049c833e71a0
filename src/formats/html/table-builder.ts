import { LIMITS, limitError } from "../limits.js";
import type { Merge } from "../structure/grid.js";
import type { SheetRows } from "../workbook/sheet-rows.js";
import { rowWeight } from "../workbook/workbook.js";

/** As in browsers. */
const [WIDEST_SPAN, TALLEST_SPAN] = [1000, 65_534];

/** Lays out the cells of one `<table>`, whose end tags may all be missing. */
export class TableBuilder {
  caption = "";
  weight = 0;
  holdsTables = false;
  readonly merges: Merge[] = [];
  /** The line on which each row starts. */
  readonly lines: number[] = [];
  private isInRow = false;
  private filled = 0;
  private column = 0;
  private cell: { column: number; text: string } | undefined;
  /** Per column, the last row that a cell from above covers. */
  private coveredUntil: number[] = [];

  constructor(
    readonly id: string,
    private readonly file: string,
    private readonly rows: SheetRows | undefined,
  ) {}

  startRow(line: number): void {
    this.endRow();
    this.lines.push(line);
    [this.isInRow, this.filled, this.column] = [true, 0, 0];
  }

  endRow(fault?: string): void {
    this.endCell();
    if (!this.isInRow) return;
    this.isInRow = false;
    this.weight += rowWeight(this.filled);
    this.rows?.endRow(this.lines.length, false, fault);
  }

  /** A cell spans rows only within its head, body or foot. */
  endSection(): void {
    this.endRow();
    if (this.coveredUntil.some((last) => last > this.lines.length)) {
      for (const merge of this.merges) merge.lastLine = Math.min(merge.lastLine, this.lines.length);
    }
    this.coveredUntil = [];
  }

  startCell({ colspan, rowspan }: Record<string, string>, line: number): void {
    this.endCell();
    if (!this.isInRow) this.startRow(line);
    const row = this.lines.length;
    while ((this.coveredUntil[this.column] ?? 0) >= row) this.column++;
    const firstColumn = this.column;
    this.column += span(colspan, WIDEST_SPAN);
    if (this.column > LIMITS.columns) throw limitError("columns", `${this.file}, line ${line}`);
    const lastLine = row + (rowspan === "0" ? TALLEST_SPAN : span(rowspan, TALLEST_SPAN)) - 1;
    if (lastLine > row || this.column > firstColumn + 1) {
      this.merges.push({ firstLine: row, lastLine, firstColumn, lastColumn: this.column - 1 });
      for (let column = firstColumn; column < this.column; column++) this.coveredUntil[column] = lastLine;
    }
    this.cell = { column: firstColumn, text: "" };
  }

  endCell(): void {
    if (!this.cell) return;
    const text = tidy(this.cell.text);
    if (text) this.filled++;
    this.rows?.set(this.cell.column, { type: null, text });
    this.cell = undefined;
  }

  /** Adds text whose white space is collapsed already, so that a line break in it is meant. */
  write(text: string): void {
    if (!this.cell) return;
    this.cell.text += text;
    if (this.cell.text.length > LIMITS.cellCharacters) throw limitError("cellCharacters", this.file);
  }

  /** Keeps a raised digit, be it a power or a footnote, from joining the number before it. */
  startSuperscript(): void {
    if (this.cell && /\d/.test(this.cell.text.slice(-1))) this.write(SUPERSCRIPT);
  }
}

const SUPERSCRIPT = "\uFDD0";

function span(text: string | undefined, most: number): number {
  return text === undefined ? 1 : Math.min(Math.max(Number.parseInt(text, 10) || 1, 1), most);
}

export function tidy(text: string): string {
  return text
    .replace(/ {2,}/g, " ")
    .replace(/ ?\n[ \n]*/g, "\n")
    .replace(/\uFDD0(\d?)/g, (_, digit) => digit && `^${digit}`)
    .trim();
}
