import { isMeasure } from "./cell-kind.js";
import type { Profile } from "./profile.js";
import { firstFilled, type Row } from "./row.js";
import { AVERAGE_WORDS, totalWording } from "./wording.js";

const MOST_CELLS = 100_000;
const MOST_CHECKS = 200;

/** Remembers the rows of a short table, so that a total can be checked by adding them up. */
export class Sums {
  private rows: (readonly string[])[] = [];
  private room: number;
  private checks = MOST_CHECKS;
  private sectionStart = 0;

  constructor(width: number) {
    this.room = Math.min(5000, Math.ceil(MOST_CELLS / width));
  }

  get isEmpty(): boolean {
    return this.room >= 0 && this.rows.length === 0;
  }

  add(cells: readonly string[]): void {
    if (this.room < 0) return;
    if (--this.room < 0) this.rows = [];
    else this.rows.push(cells);
  }

  endSection(): void {
    this.sectionStart = this.rows.length;
  }

  /** Per number in the row, whether it is the sum of its column or section. Undefined when the table is too long. */
  check(row: Row, profile: Profile, leastRows: number): boolean[] | undefined {
    if (this.room < 0 || --this.checks < 0) return undefined;
    const columns = [...row.kinds.keys()].filter(
      (column) => row.kinds[column] === "number" && profile.kinds[column] === "number",
    );
    const parts = [this.rows, this.rows.slice(this.sectionStart)].filter((rows) => rows.length >= leastRows);
    return columns.map((column) => parts.some((rows) => addsUp(rows, column, row.cells[column] ?? "")));
  }
}

/** Floats will do: the result only says what a row is, and is never loaded. */
function addsUp(rows: readonly (readonly string[])[], column: number, total: string): boolean {
  return [/[^\d.]/g, /[^\d,]/g].some((noise) => {
    const read = (cell = ""): number =>
      (Number(cell.replace(noise, "").replace(",", ".")) || 0) * (/[-−(]/.test(cell) ? -1 : 1);
    const sum = rows.reduce((soFar, cells) => soFar + read(cells[column]), 0);
    return sum !== 0 && Math.abs(sum - read(total)) < 0.005 + Math.abs(sum) * 1e-12;
  });
}

/**
 * Whether a row is a total. Its wording alone never decides, since a customer may be called Total: the row must also
 * add up, or lack what every other row has.
 */
export function judgeTotal(row: Row, profile: Profile, sums: Sums, isLast: boolean): "total" | "unsure" | undefined {
  const labelColumn = firstFilled(row);
  const label = row.kinds[labelColumn] === "text" ? (row.cells[labelColumn] ?? "") : "";
  const wording = totalWording(label);
  const others = row.kinds.filter(
    (kind, column) => kind !== "empty" && kind !== "missing" && !(label && column === labelColumn),
  );
  const isOnlyNumbers = others.every((kind) => kind === "number");
  const lacks = profile.kinds.filter(
    (_, column) => profile.required[column] && (row.kinds[column] ?? "empty") === "empty",
  );

  if (AVERAGE_WORDS.includes(label.trim().replace(/:$/, "").toLowerCase())) {
    if (!isOnlyNumbers || others.length === 0 || !isLast) return undefined;
    return isMeasure(profile.kinds[labelColumn]) ? "total" : "unsure";
  }
  if (!wording) {
    const descriptive = profile.kinds.filter((kind, column) => profile.required[column] && kind !== "number");
    const isUnlabelled = !label && isOnlyNumbers && labelColumn > 0 && descriptive.length > 0;
    if (!isLast || !isUnlabelled || lacks.length < descriptive.length) return undefined;
    const checks = sums.check(row, profile, 2);
    // Small whole numbers add up by chance, and a row that lacks one cell may just be incomplete.
    const isTelling = row.cells.some((cell) => /\d\D?\d\D?\d/.test(cell));
    if (checks?.includes(true)) return isTelling && (lacks.length > 1 || checks.length > 1) ? "total" : "unsure";
    return checks === undefined ? "unsure" : undefined;
  }

  const isOutOfPlace = isMeasure(profile.kinds[labelColumn]);
  const lacksKey = lacks.includes("date") || (labelColumn > 0 && profile.required[0] && profile.kinds[0] !== "text");
  if (!isOnlyNumbers) {
    if (isOutOfPlace || (wording === "whole" && lacksKey)) return row.kinds.includes("date") ? "unsure" : "total";
    return wording === "whole" && isLast && sums.check(row, profile, 2)?.includes(true) ? "unsure" : undefined;
  }
  if (isOutOfPlace) return "total";
  if (others.length === 0) return wording === "whole" && lacks.length > 0 ? "unsure" : undefined;
  const checks = sums.check(row, profile, wording === "whole" ? 1 : 2);
  const isBare = lacks.some((kind) => kind !== "number");
  if (checks?.includes(true) && (isBare || (wording === "whole" && (isLast || !checks.includes(false)))))
    return "total";
  if (wording === "part") return lacksKey || lacks.length > 1 || checks?.includes(true) ? "unsure" : undefined;
  if (lacksKey || (isLast && lacks.length > 1) || /^(?:grand|sub)|:\s*$/i.test(label.trim())) return "total";
  return isLast || isBare || (sums.isEmpty && !profile.repeatsTotal) ? "unsure" : undefined;
}
