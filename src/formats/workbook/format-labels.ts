import { entry } from "../../core/maps.js";
import type { Scalar } from "../records/value.js";
import { percentText } from "./cell-value.js";

const PERCENT = "%";
/** Numbers with no label go under these. A small one may be a percentage that has lost its format. */
const [SMALL, LARGE] = ["", " "];
/** These stand for a sign, and so set a number apart from one with no label too. */
const DEBIT_OR_CREDIT = /^[dc]r\.?$/;

interface Seen {
  cells: number;
  lastLine: number;
}

/**
 * A number's format may add words or a sign to it. Where all of a column has the same, they are a unit, and are left out.
 * Where they differ, as € and ¥ do, they are part of the value. So is the sign of a column of percentages, since only the
 * target can say whether 5% is to be 0.05 or 5.
 */
export class FormatLabels {
  /** By column and label. */
  private readonly seen = new Map<number, Map<string, Seen>>();
  private usual: Map<number, string[]> | undefined;
  private pending: Seen[] = [];

  get isEmpty(): boolean {
    return [...this.seen.values()].every((labels) => [...labels.keys()].every((label) => label.trim() === ""));
  }

  endRow(line: number): void {
    for (const seen of this.pending) seen.lastLine = line;
    this.pending = [];
  }

  /** What the first rows have shown from this line on now holds for every pass. */
  settle(firstLine: number): void {
    this.usual = new Map();
    for (const [column, labels] of this.seen) {
      const cellsOf = (label: string) => labels.get(label)?.cells ?? 0;
      const found = [...labels].flatMap(([label, { lastLine }]) => (lastLine >= firstLine ? label : []));
      // A few percentages among fractions are fractions too.
      const isStray = cellsOf(PERCENT) < cellsOf(SMALL) && !found.includes(LARGE);
      this.usual.set(column, isStray ? found.filter((label) => label !== PERCENT) : found);
    }
  }

  textOf(column: number, { type, text, labelled }: Scalar): string {
    if (type !== "decimal") return text;
    const label =
      labelled?.label.toLowerCase().replace(/(?<=\p{L}{3})s$/u, "") ?? (Math.abs(Number(text)) < 1 ? SMALL : LARGE);
    if (!this.usual) {
      const seen = entry(
        entry(this.seen, column, () => new Map<string, Seen>()),
        label,
        () => ({ cells: 0, lastLine: 0 }),
      );
      if (text !== "0" || labelled) seen.cells++;
      this.pending.push(seen);
      return text;
    }
    const usual = this.usual.get(column) ?? [];
    // Beside percentages, a bare 0.25 has only lost its format. A bare 25 may mean either, and is held.
    if (!labelled) return usual.includes(PERCENT) && label === SMALL ? percentText(Number(text)) : text;
    if (label === PERCENT) return usual.includes(PERCENT) ? labelled.text : text;
    const isApart = usual.some((other) => other !== label && (other.trim() !== "" || DEBIT_OR_CREDIT.test(label)));
    return isApart ? labelled.text : text;
  }
}
