import type { Profile } from "./profile.js";
import type { Row } from "./row.js";

const MOST_CELLS = 100_000;
const MOST_SECTIONS = 50;
/** What is dropped from a number, for each decimal mark. */
const NOISES = [/[^\d.]/g, /[^\d,]/g];

/** Floats will do: the result only says what a row is, and is never loaded. */
function roughly(cell: string, noise: RegExp): number {
  return (Number(cell.replace(noise, "").replace(",", ".")) || 0) * (/[-−(]/.test(cell) ? -1 : 1);
}

/** The rows so far, and their sums by column and decimal mark. */
interface Standing {
  rows: number;
  sums: number[];
}

/** Adds up the rows since the start and since each total, to check the next one. It gives up on a long stretch. */
export class Sums {
  /** Rows are only parsed once a check needs them. */
  private unread: (readonly string[])[] = [];
  private readonly most: number;
  private room: number;
  private readonly numberColumns: number[];
  private now: Standing;
  private starts: Standing[];
  private hasFirstRows = true;
  /** The columns, other than of numbers, that every row since the last total has filled. */
  private filled: number[];
  /** How many of the unread rows `filled` accounts for. */
  private noted = 0;
  private readonly describing: number[];
  hasSections = false;

  constructor(
    private readonly profile: Profile,
    width: number,
  ) {
    this.most = Math.min(5000, Math.ceil(MOST_CELLS / width));
    this.room = this.most;
    const columns = [...profile.kinds.keys()];
    this.numberColumns = columns.filter((column) => profile.kinds[column] === "number");
    this.describing = columns.filter((column) => profile.kinds[column] !== "number");
    this.filled = this.describing;
    this.now = { rows: 0, sums: [] };
    this.starts = [{ rows: 0, sums: [] }];
  }

  get isEmpty(): boolean {
    return this.hasFirstRows && this.room >= 0 && this.now.rows + this.unread.length === 0;
  }

  add(cells: readonly string[]): void {
    if (this.room < 0) return;
    if (--this.room < 0) this.unread = [];
    else this.unread.push(cells);
  }

  endSection(): void {
    this.read();
    if (this.room < 0) [this.starts, this.hasFirstRows] = [[], false];
    if (this.starts.at(-1)?.rows !== this.now.rows) this.starts.push({ ...this.now, sums: [...this.now.sums] });
    if (this.starts.length > MOST_SECTIONS) this.starts.splice(1, 1);
    [this.room, this.filled, this.hasSections] = [this.most, this.describing, true];
  }

  /** The row's numbers, each with whether it is the sum of the rows above. Undefined when they were too many. */
  check(row: Row, leastRows: number): { cell: string; isSum: boolean }[] | undefined {
    if (this.room < 0) return undefined;
    this.read();
    const starts = this.starts.filter(({ rows }) => this.now.rows - rows >= leastRows);
    const checks = this.numberColumns
      .filter((column) => row.kinds[column] === "number")
      .map((column) => {
        const cell = row.cells[column] ?? "";
        return {
          cell,
          isSum: NOISES.some((noise, mark) => this.isSum(roughly(cell, noise), column * 2 + mark, starts)),
        };
      });
    return this.hasFirstRows || checks.some(({ isSum }) => isSum) ? checks : undefined;
  }

  /** Whether the row leaves empty what all the rows since the last total have. */
  isLackedBy(row: Row): boolean {
    if (this.room < 0) return false;
    this.noteFilled();
    // One row does not show what rows have.
    if (this.now.rows + this.unread.length < 2) return false;
    return this.filled.some(
      (column) => this.profile.kinds[column] !== "empty" && (row.kinds[column] ?? "empty") === "empty",
    );
  }

  private isSum(total: number, at: number, starts: Standing[]): boolean {
    const whole = this.now.sums[at] ?? 0;
    const slack = 0.005 + Math.abs(whole) * 1e-12;
    return total !== 0 && starts.some(({ sums }) => Math.abs(whole - (sums[at] ?? 0) - total) < slack);
  }

  private read(): void {
    this.noteFilled();
    const { sums } = this.now;
    for (const cells of this.unread) {
      for (const column of this.numberColumns) {
        for (const [mark, noise] of NOISES.entries())
          sums[column * 2 + mark] = (sums[column * 2 + mark] ?? 0) + roughly(cells[column] ?? "", noise);
      }
    }
    this.now.rows += this.unread.length;
    [this.unread, this.noted] = [[], 0];
  }

  private noteFilled(): void {
    for (; this.noted < this.unread.length; this.noted++) {
      const cells = this.unread[this.noted] ?? [];
      this.filled = this.filled.filter((column) => cells[column]?.trim());
    }
  }
}

/** Small whole numbers add up by chance. */
export const isTelling = (cell: string): boolean => /\d\D?\d\D?\d/.test(cell);
