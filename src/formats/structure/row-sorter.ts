import type { ReadOptions } from "../../spec/read-options.js";
import type { RowBatch, RowFault } from "../../spec/table.js";
import { isBlank } from "./cell-kind.js";
import { ColumnOrder } from "./column-order.js";
import { mayBeRestOfCell, mayContinueRow } from "./continued-rows.js";
import type { GridBatch } from "./grid.js";
import type { Layout } from "./layout.js";
import { firstNote, isBare, judgeComment, judgeNewTable } from "./odd-rows.js";
import { ordinaryRowTest } from "./ordinary-row.js";
import { PassedOver, type Reason } from "./passed-over.js";
import { describeRow, filledCells, firstFilled, isAllWords, type Row, signature } from "./row.js";
import { Sums } from "./sums.js";
import { judgeTotal } from "./totals.js";
import { isRuler, isWordedAsComment, isWordedAsNote, totalWording } from "./wording.js";

/** How many rows are seen below an odd one before it is judged, and how many may wait at once. */
const LOOKAHEAD = 2;
const MOST_WAITING = 200;
const NO_FAULTS: RowFault[] = [];
const KEEP = "--keep-all takes it for data";

/** One pass over a grid, which sorts its rows into data, faults and what is passed over. */
export class RowSorter {
  readonly passedOver = new PassedOver();
  private readonly isOrdinary: (cells: string[]) => boolean;
  private readonly sums: Sums;
  private readonly order: ColumnOrder;
  /** By line, the headers in another order that wait to be passed over, as the file has them. */
  private readonly reordered = new Map<number, string[]>();
  private out: RowBatch = { rows: [], lines: [], faults: [], progress: 0 };
  private waiting: Row[] = [];
  private rowsAbove = 0;
  private lastLine = 0;
  private ordinaryRun = 0;
  private afterBlank = false;
  private afterTotal = false;
  private mayJoin = false;
  /** Set while the rows belong to another table, or may. */
  private otherTable: { line: number; isSure: boolean } | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly positional: boolean,
    private readonly options: ReadOptions,
  ) {
    this.isOrdinary = ordinaryRowTest(layout);
    this.sums = new Sums(layout.profile, layout.columns.length);
    this.order = new ColumnOrder(layout);
  }

  sort(batch: GridBatch): RowBatch {
    const { rows, lines, faults } = batch;
    const top = this.layout.titleRows + this.layout.headerRows;
    const { doubtfulLine, continuedColumn, endsInProse } = this.layout;
    let nextFault = 0;
    for (let index = 0; index < rows.length; index++) {
      const line = lines[index] ?? 0;
      const firstFault = nextFault;
      while (faults[nextFault]?.index === index) nextFault++;
      const own = nextFault === firstFault ? NO_FAULTS : faults.slice(firstFault, nextFault);
      const whole = rows[index] ?? [];
      if (this.rowsAbove < top || line <= (this.options.skip ?? 0)) {
        this.passAbove(whole, line, own);
        continue;
      }
      if (this.positional && line > this.lastLine + 1 && this.lastLine > 0) this.afterBlank = true;
      this.lastLine = line;
      const written = this.positional ? this.crop(whole) : whole;
      const cells = this.order.arrange(written);
      const isCalm = own === NO_FAULTS && !this.afterBlank && this.waiting.length === 0 && !this.otherTable;
      if (isCalm && !this.afterTotal && line !== doubtfulLine && this.isOrdinary(cells)) this.keep(cells, line);
      else if (own === NO_FAULTS && !this.options.keepAll && this.order.follow(written)) {
        this.reordered.set(line, written);
        this.inspect(this.layout.columns, line, own, () => undefined);
      } else
        this.inspect(this.order.arrange(written), line, this.order.arrangeFaults(own), () => batch.textOf?.(index));
    }
    // The last row stays behind while the next batch may still add to it, or cast doubt on it.
    return this.take(batch.progress, (continuedColumn !== undefined || endsInProse) && this.mayJoin ? 1 : 0);
  }

  finish(): RowBatch {
    this.settle(this.waiting.length, true);
    return this.take(1, 0);
  }

  private take(progress: number, leave: number): RowBatch {
    const { rows, lines, faults } = this.out;
    const count = rows.length - leave;
    this.out = { rows: rows.splice(count), lines: lines.splice(count), faults: [], progress };
    return { rows, lines, faults, progress };
  }

  private passAbove(cells: string[], line: number, faults: RowFault[]): void {
    if (faults.length === 0 && isBlank(cells)) {
      if (!this.positional) this.passedOver.add("blank", line);
    } else if (line <= (this.options.skip ?? 0)) this.passedOver.add("skipped", line);
    else if (this.rowsAbove++ < this.layout.titleRows) this.passedOver.add("title", line, cells);
  }

  /** A sheet's row, cut or padded to the table's columns. Values outside them are put last, which makes a fault. */
  private crop(cells: string[]): string[] {
    const { left, columns } = this.layout;
    if (left === 0 && cells.length === columns.length) return cells;
    const inside = columns.map((_, column) => cells[left + column] ?? "");
    const outside = [...cells.slice(0, left), ...cells.slice(left + columns.length)];
    return isBlank(outside) ? inside : [...inside, ...outside.filter((cell) => cell !== "")];
  }

  private inspect(cells: string[], line: number, faults: RowFault[], textOf: () => string | undefined): void {
    if (faults.length === 0 && isBlank(cells)) {
      this.passedOver.add(this.otherTable?.isSure ? "table" : "blank", line);
      this.afterBlank = true;
      return;
    }
    const afterBlank = this.afterBlank;
    this.afterBlank = false;
    const isPlain = faults.length === 0 && line !== this.layout.doubtfulLine && this.isOrdinary(cells);
    if (isPlain && this.layout.isSpaced && this.waiting.length === 0 && !this.otherTable) {
      this.keep(cells, line);
      return;
    }
    const row = describeRow(cells, line, afterBlank, faults);
    row.text = textOf();
    this.waiting.push(row);
    this.ordinaryRun = isPlain && !afterBlank ? this.ordinaryRun + 1 : 0;
    if (this.ordinaryRun >= LOOKAHEAD) this.settle(this.waiting.length, false);
    else if (this.waiting.length >= MOST_WAITING) this.settle(MOST_WAITING / 2, false);
  }

  /** Judges the first `count` of the waiting rows. */
  private settle(count: number, atEnd: boolean): void {
    const rows = this.waiting;
    let index = 0;
    while (index < count) index += this.judge(rows, index, atEnd);
    this.waiting = rows.slice(index);
    this.ordinaryRun = 0;
  }

  /** Deals with the row at `index`, and with those that go with it. Returns how many that were. */
  private judge(rows: Row[], index: number, atEnd: boolean): number {
    const row = rows[index];
    if (!row) return 1;
    const { layout } = this;
    if (this.options.keepAll) return this.emit(row);
    if (row.line === layout.doubtfulLine)
      return this.emit(row, "the row may be the header; --header-rows 1 says that it is, and 0 that it is data");
    if (this.isHeader(row)) {
      this.otherTable = undefined;
      const cells = this.reordered.get(row.line);
      this.reordered.delete(row.line);
      if (cells) return this.pass("reordered", { ...row, cells });
      if (layout.columns.length > 1 || layout.profile.kinds[0] !== "text") return this.pass("header", row);
      return this.emit(row, `the row is the same as the header; ${KEEP}`);
    }
    if (this.otherTable?.isSure) return this.pass("table", row);
    if (this.otherTable) return this.emit(row, `another table seems to start on line ${this.otherTable.line}; ${KEEP}`);
    if ((isRuler(row.cells) && this.isDrawn(row)) || this.isRowOfNoUnits(row)) return this.pass("ruler", row);
    const comment = judgeComment(row, layout);
    if (comment)
      return comment === "comment" ? this.pass("comment", row) : this.emit(row, `the row may be a comment; ${KEEP}`);

    const closing = this.closingRun(rows, index + 1, atEnd);
    const isDamaged = row.faults.some((fault) => fault.column === undefined);
    const total = isDamaged ? undefined : judgeTotal(row, layout.profile, this.sums, closing !== undefined);
    if (total && !this.sums.isEmpty) this.sums.endSection();
    if (total === "unsure") return this.emit(row, `the row may be a total; ${KEEP}`);
    if (total) {
      this.afterTotal = true;
      return this.pass("total", row);
    }
    const table = this.opensTable(rows, index);
    if (table) {
      this.otherTable = { line: row.line, isSure: table === "table" };
      return this.judge(rows, index, atEnd);
    }
    if (!isBare(row, layout)) return this.emit(row);
    if (!isDamaged && this.join(row)) return 1;
    if (closing !== undefined) {
      const run = rows.slice(index, index + 1 + closing);
      const precedesHeader = index + run.length < rows.length && row.afterBlank;
      if (precedesHeader || firstNote(run, layout, this.afterTotal) === 0) {
        for (const note of run) this.pass("note", note);
        return run.length;
      }
    }
    return this.emit(row, this.doubtAbout(row, closing !== undefined));
  }

  private isHeader(row: Row): boolean {
    return this.layout.headerSignatures.has(signature(row.cells));
  }

  /** A row of dashes may also be one whose values are all missing. */
  private isDrawn(row: Row): boolean {
    const isFirst = this.sums.isEmpty;
    return isFirst || !this.layout.isSoundLength(row.cells) || filledCells(row).some((cell) => cell.trim().length > 3);
  }

  /** A row for units under the header, with a dash for "none" and nothing else. */
  private isRowOfNoUnits(row: Row): boolean {
    const isSparse = row.filled * 2 < this.layout.profile.required.filter(Boolean).length;
    return (
      this.sums.isEmpty && isSparse && row.faults.length === 0 && filledCells(row).every((cell) => cell.trim() === "-")
    );
  }

  private opensTable(rows: Row[], index: number): "table" | "unsure" | undefined {
    const row = rows[index];
    if (!row || this.sums.isEmpty || !isAllWords(row)) return undefined;
    const previous = rows[index - 1];
    const isUnderTitle = previous?.afterBlank === true && previous.filled === 1 && isBare(previous, this.layout);
    const isApart = this.afterTotal || isUnderTitle || (row.afterBlank && !this.layout.isSpaced);
    return judgeNewTable(row, rows.slice(index + 1, index + 1 + LOOKAHEAD), isApart, this.layout);
  }

  /** How many rows from `from` on lie between the data and the end or the next header. Undefined if data follows. */
  private closingRun(rows: Row[], from: number, atEnd: boolean): number | undefined {
    for (let index = from; index < rows.length; index++) {
      const row = rows[index];
      if (!row || this.isHeader(row) || this.opensTable(rows, index) === "table") return index - from;
      const isTotal = totalWording(row.cells[firstFilled(row)] ?? "") === "whole";
      if (!isTotal && !isRuler(row.cells) && !isWordedAsComment(row.cells) && !isBare(row, this.layout))
        return undefined;
    }
    return atEnd ? rows.length - from : undefined;
  }

  private join(row: Row): boolean {
    const column = firstFilled(row);
    const above = this.out.rows.at(-1);
    if (!above || !this.mayJoin || row.afterBlank || row.filled > 1 || column !== this.layout.continuedColumn)
      return false;
    const joined = [...above];
    joined[column] = `${above[column] ?? ""} ${row.cells[column]?.trim()}`;
    this.out.rows[this.out.rows.length - 1] = joined;
    this.passedOver.add("continuation", row.line, row.cells);
    return true;
  }

  /** Why a bare row that could not be passed over should still not be loaded, if there is a reason. */
  private doubtAbout(row: Row, isClosing: boolean): string | undefined {
    if (mayContinueRow(row, this.layout.profile)) return `the row may be the rest of the one above; ${KEEP}`;
    const text = filledCells(row).join(" ");
    const isApart = this.afterTotal || (row.afterBlank && !this.layout.isSpaced);
    const mayBeNote = isWordedAsNote(text) || (isClosing && (isApart || /\S\s+\S+\s+\S+\s+\S+\s+\S/.test(text)));
    return mayBeNote ? `the row may be a note; ${KEEP}` : undefined;
  }

  private pass(reason: Reason, row: Row): 1 {
    this.passedOver.add(reason, row.line, row.cells);
    this.mayJoin = false;
    return 1;
  }

  private keep(cells: string[], line: number): void {
    this.out.rows.push(cells);
    this.out.lines.push(line);
    this.sums.add(cells);
    this.mayJoin = true;
  }

  private emit(row: Row, doubt?: string): 1 {
    const { left, columns, isSoundLength } = this.layout;
    const index = this.out.rows.length;
    if (doubt === undefined && this.mayJoin && this.out.rows.at(-1)?.at(-1) && mayBeRestOfCell(row, this.layout)) {
      const message = `the row's last cell may go on in line ${row.line}, after a line break that is not quoted`;
      this.out.faults.push({ index: index - 1, message });
    }
    const faults = row.faults.map((fault) =>
      fault.column === undefined ? { ...fault, index } : { ...fault, index, column: fault.column - left },
    );
    const message = isSoundLength(row.cells) ? doubt : this.describeLength(row.cells.length, columns.length);
    if (message && faults.every((fault) => fault.column !== undefined)) {
      faults.push(row.text === undefined ? { index, message } : { index, message, text: row.text });
    }
    this.out.faults.push(...faults);
    this.out.rows.push(row.cells);
    this.out.lines.push(row.line);
    if (doubt === undefined) this.sums.add(row.cells);
    this.mayJoin = faults.length === 0;
    this.afterTotal &&= faults.length > 0;
    return 1;
  }

  private describeLength(length: number, width: number): string {
    if (this.positional) return "the row has a value outside the table's columns";
    if (length === width) return "the row has another number of cells than the other rows";
    const others = this.layout.headerRows > 0 ? "the header has" : "the other rows have";
    return `the row has ${length} ${length === 1 ? "cell" : "cells"} where ${others} ${width}`;
  }
}
