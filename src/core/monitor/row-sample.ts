import { passes, type Verdicts } from "../judge.js";
import { detached } from "../values/detached.js";

const MOST_ROWS = 3000;
const FEWEST_ROWS = 1000;
const MOST_CELLS = 60_000;
const LONGEST_VALUE = 100;

type Row = (string | null)[];

/**
 * An even sample of the rows that pass, in their order: one from each stretch, and stretches double as the file goes
 * on. The place within a stretch is scattered, so that rows which alternate are not all of one kind. It does not depend
 * on the size of batches, and rows in between are never touched.
 */
export class RowSample {
  /** By stretch. Null where the chosen row did not pass. */
  private chosen: (Row | null)[] = [];
  private stretch = 1;
  private seen = 0;
  private next = 0;

  add(verdicts: Verdicts): void {
    const { values, cells } = verdicts;
    const most = 2 * Math.floor(Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, MOST_CELLS / values.length)) / 2);
    while (this.next < this.seen + cells.length) {
      const row = this.next - this.seen;
      this.chosen.push(passes(verdicts, row) ? values.map((column) => kept(column[row])) : null);
      if (this.chosen.length === most) this.halve();
      const start = this.chosen.length * this.stretch;
      this.next = start + (scatter(start) % this.stretch);
    }
    this.seen += cells.length;
  }

  rows(): Row[] {
    return this.chosen.filter((row) => row !== null);
  }

  private halve(): void {
    this.chosen = this.chosen.filter((_, n) => n % 2 === scatter((n >> 1) + this.stretch) % 2);
    this.stretch *= 2;
  }
}

const kept = (value: unknown) => (typeof value === "string" ? detached(value.slice(0, LONGEST_VALUE)) : null);

function scatter(n: number): number {
  const mixed = Math.imul(n ^ (n >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 8;
}
