import { quote } from "../../spec/words.js";
import { type BlankExcuse, learnExcuses, whyRequired } from "./blanks.js";
import { findDependencies } from "./dependencies/find-dependencies.js";
import { type CodedRow, RowDependencies } from "./dependencies/row-dependencies.js";
import type { Finding, ValueCheck } from "./finding.js";
import { MISSING, type SampledColumn, UNSEEN } from "./sample.js";
import { type Scale, scaleOf } from "./scale.js";
import { checkDamage, learnEmails } from "./values/damaged-text.js";
import { learnOutliers, learnSign } from "./values/outliers.js";
import { learnPlaceholders } from "./values/placeholders.js";
import { learnShapes } from "./values/shapes.js";
import { learnTypos } from "./values/typos.js";
import { learnUnits } from "./values/units.js";

interface Learnt {
  column: SampledColumn;
  scale: Scale | null;
  /** The most telling first. */
  checks: ValueCheck[];
  /** By value id, once judged. */
  findings: (Finding | null | undefined)[];
  required: string | null;
  isExcused?: BlankExcuse;
}

/** Judges rows by what a sample of their table shows. It keeps nothing of the rows that it judges. */
export class RowInspector {
  private readonly learnt: Learnt[];
  private readonly dependencies: RowDependencies;
  /** Whether the file's way to say that a number or date is missing is to leave the cell empty. */
  private readonly leavesEmpty: boolean;

  constructor(private readonly columns: SampledColumn[]) {
    const scales = columns.map(scaleOf);
    this.dependencies = new RowDependencies(columns, findDependencies(columns, scales));
    this.leavesEmpty = columns.some(({ empty }, place) => scales[place] && empty > 0);
    this.learnt = columns.map((column, place) => {
      const scale = scales[place] ?? null;
      const checks = [
        learnPlaceholders(column, scale),
        checkDamage,
        scale?.kind === "date" ? null : learnUnits(column),
        scale ? null : learnTypos(column),
        scale ? null : learnEmails(column),
        learnShapes(column, scale),
        learnOutliers(scale),
        learnSign(column.name, scale),
      ].filter((check) => check !== null);
      return { column, scale, checks, findings: Array(column.values.length), required: whyRequired(column) };
    });
  }

  /** Calls `report` at most once for each cell, with its place and its trimmed value. */
  inspect(raw: string[], report: (place: number, value: string, finding: Finding) => void): void {
    const row: CodedRow = { cells: [], ids: new Int32Array(this.columns.length) };
    for (let place = 0; place < this.columns.length; place++) {
      const value = raw[place]?.trim() ?? "";
      row.cells.push(value);
      row.ids[place] = this.columns[place]?.idOf(value) ?? MISSING;
    }
    for (let place = 0; place < this.learnt.length; place++) {
      const learnt = this.learnt[place] as Learnt;
      const finding =
        row.ids[place] === MISSING ? this.checkBlank(learnt, place, row) : this.checkFilled(learnt, place, row);
      if (finding) report(place, row.cells[place] ?? "", finding);
    }
  }

  private checkFilled({ checks, findings }: Learnt, place: number, row: CodedRow): Finding | null {
    const id = row.ids[place] ?? UNSEEN;
    let own = id === UNSEEN ? undefined : findings[id];
    if (own === undefined) {
      own = null;
      for (const check of checks) own ??= check(row.cells[place] ?? "");
      if (id !== UNSEEN) findings[id] = own;
    }
    if (own?.kind === "typo" && this.dependencies.rulesOut(place, own.suggestion ?? "", row)) own = null;
    const broken = this.dependencies.check(place, row);
    if (!own || !broken) return own ?? broken;
    // The value's own fault is one cause for all its rows, but the row knows better what was meant.
    return broken.suggestion === null || broken.suggestion === own.suggestion ? own : broken;
  }

  private checkBlank(learnt: Learnt, place: number, row: CodedRow): Finding | null {
    const { column, scale, required } = learnt;
    const value = row.cells[place] ?? "";
    // Among text, "None" and "NA" may be meant.
    if (
      value !== "" &&
      !scale &&
      !this.dependencies.isReported(place) &&
      /^\p{L}+$/u.test(value) &&
      !/^null$/i.test(value)
    )
      return null;
    const expected =
      this.dependencies.fill(place, row) ??
      (required ? { kind: "blank" as const, reason: `There is no value, while ${required}.`, suggestion: null } : null);
    if (expected) {
      learnt.isExcused ??= learnExcuses(column, this.columns);
      if (this.dependencies.isReported(place) || !learnt.isExcused(row.ids)) return expected;
    }
    if (value === "" || !scale || !this.leavesEmpty) return null;
    const reason = `${quote(value)} stands for a missing value, where the file otherwise leaves the cell empty.`;
    return { kind: "placeholder", reason, suggestion: "" };
  }
}
