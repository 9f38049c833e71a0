import { plainCharacters, tidyPage } from "../../core/page-text.js";
import { LIMITS, limitError } from "../limits.js";
import { DOCUMENT_LIMITS, tooLarge } from "./opened.js";

const GAP = 2;
/** A longer line runs past its column, so that one paragraph does not push all rows apart. */
const WIDEST_COLUMN = 120;
const WIDEST_SPAN = 100;

export interface Cell {
  column: number;
  columns: number;
  text: string;
}

interface OpenTable {
  rows: Cell[][];
  cell: Cell | undefined;
  nextColumn: number;
  /** Per column, the last row that a cell from above covers. */
  coveredUntil: number[];
  /** The finished lines of the text around it. */
  outer: string[];
}

/** Collects running text and tables, which may be nested, as lines with the tables' columns aligned. */
export class Flow {
  #lines: string[] = [];
  #line = "";
  #last = "";
  /** How many spaces the line ends in. */
  #spaces = 0;
  #size = 0;
  readonly #tables: OpenTable[] = [];

  constructor(private readonly name: string) {}

  get isInTable(): boolean {
    return this.#tables.length > 0;
  }

  write(text: string): void {
    const [first = "", ...rest] = plainCharacters(text).split("\n");
    this.#append(first);
    for (const line of rest) {
      this.breakLine();
      this.#append(line);
    }
  }

  /** Makes a line that is not empty end in at least so many spaces. Two part cells. */
  space(count = 1): void {
    if (this.#last !== "" && this.#spaces < count) this.#append(" ".repeat(count - this.#spaces));
  }

  /** Keeps raised digits, be they cents or a footnote, from joining the number before them. */
  raise(text: string): void {
    this.write(/\d/.test(this.#last) && /^\d/.test(text) ? `^${text}` : text);
  }

  breakLine(): void {
    this.#lines.push(this.#line);
    [this.#line, this.#last] = ["", ""];
  }

  /** Makes sure that what follows starts a line. */
  endLine(): void {
    if (this.#line.trim() !== "") this.breakLine();
    [this.#line, this.#last] = ["", ""];
  }

  endParagraph(): void {
    this.endLine();
    if (!this.isInTable) this.breakLine();
  }

  startTable(): void {
    if (this.#tables.length >= LIMITS.nesting) throw limitError("nesting", this.name);
    this.endLine();
    this.#tables.push({ rows: [], cell: undefined, nextColumn: 0, coveredUntil: [], outer: this.#lines });
    this.#lines = [];
  }

  startRow(): void {
    const table = this.#endCell();
    if (!table) return;
    table.rows.push([]);
    table.nextColumn = 0;
  }

  startCell(columns = 1, rows = 1): void {
    const table = this.#endCell();
    if (!table) return;
    if (table.rows.length === 0) this.startRow();
    while ((table.coveredUntil[table.nextColumn] ?? 0) >= table.rows.length) table.nextColumn++;
    table.cell = { column: table.nextColumn, columns: Math.min(Math.max(columns || 1, 1), WIDEST_SPAN), text: "" };
    table.nextColumn += table.cell.columns;
    if (table.nextColumn > LIMITS.columns) throw limitError("columns", this.name);
    for (let at = table.cell.column; at < table.nextColumn; at++) table.coveredUntil[at] = table.rows.length + rows - 1;
    table.rows.at(-1)?.push(table.cell);
  }

  /** Ends the innermost table, and gives its rows. */
  endTable(): Cell[][] {
    const table = this.#endCell();
    if (!table) return [];
    this.#tables.pop();
    this.#lines = table.outer;
    for (const line of align(table.rows, (length) => this.#count(length))) this.#lines.push(line);
    return table.rows;
  }

  /** The text so far, after which the flow is empty. */
  take(): string {
    this.endLine();
    const text = tidyPage(this.#lines.join("\n"));
    this.#lines = [];
    return text;
  }

  #append(text: string): void {
    this.#count(text.length);
    this.#line += text;
    const inked = text.trimEnd().length;
    this.#spaces = text.length - inked + (inked === 0 ? this.#spaces : 0);
    this.#last = text.at(-1) ?? this.#last;
  }

  #count(length: number): void {
    this.#size += length;
    // The lines of a nested table are counted once for each table around them.
    if (this.#size > DOCUMENT_LIMITS.characters * 5) throw tooLarge(this.name, "characters");
  }

  #endCell(): OpenTable | undefined {
    const table = this.#tables.at(-1);
    if (!table) {
      this.write("\t");
      return undefined;
    }
    const text = this.take().trimEnd();
    if (table.cell) table.cell.text = text;
    // As in browsers, what is in a table but in no cell stands above it.
    else if (text) table.outer.push(text);
    table.cell = undefined;
    return table;
  }
}

function align(rows: Cell[][], count: (length: number) => void): string[] {
  const filled = rows.map((row) => row.filter(({ text }) => text !== ""));
  const endingAt: Cell[][] = [];
  for (const cell of filled.flatMap((row) =>
    row.slice(0, -1).concat(row.slice(-1).filter((last) => last.columns === 1)),
  )) {
    const end = cell.column + cell.columns;
    endingAt[end] ??= [];
    endingAt[end].push(cell);
  }
  const starts = [0];
  for (let column = 1; column < endingAt.length; column++) {
    const ends = (endingAt[column] ?? []).map((cell) => (starts[cell.column] ?? 0) + widthOf(cell) + GAP);
    starts.push(ends.reduce((most, end) => Math.max(most, end), starts[column - 1] ?? 0));
  }
  return filled.flatMap((row) => {
    const lines: string[] = [];
    for (const { column, text } of row) {
      const start = starts[Math.min(column, starts.length - 1)] ?? 0;
      for (const [index, part] of text.split("\n").entries()) {
        const before = lines[index] ?? "";
        lines[index] = part ? before.padEnd(Math.max(start, before ? before.length + GAP : 0)) + part : before;
        count((lines[index]?.length ?? 0) - before.length);
      }
    }
    return lines;
  });
}

function widthOf({ text }: Cell): number {
  const widest = text.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
  return Math.min(widest, WIDEST_COLUMN);
}
