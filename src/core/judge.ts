import { SluiceError } from "../spec/errors.js";
import { asKey } from "../spec/lookup.js";
import type { ColumnMapping, Mapping } from "../spec/mapping.js";
import type { Question } from "../spec/question.js";
import type { RowBatch } from "../spec/table.js";
import type { TargetColumn } from "../spec/target.js";
import { quote } from "../spec/words.js";
import { compileCell, compileMapping, type ReadRow } from "./compile-mapping.js";
import { Misfit, type Value } from "./misfit.js";
import { columnReader } from "./read-column.js";
import { compileRules } from "./rules/compile-rules.js";
import type { Surroundings } from "./steps/step.js";

type Check = (value: string | null) => Value;

export interface Objection {
  /** Null when the row as a whole is at fault. */
  column: TargetColumn | null;
  misfit: Misfit;
  /** Set when an answer to this would let the row pass. */
  question?: Question;
}

/** A batch on its way through transform and validate. It is kept by column, so that each loop runs one closure. */
export interface Verdicts {
  cells: string[][];
  /** Per mapped column, a value for each row. Those of rows that pass are ready to store. */
  values: Value[][];
  /** The rows to hold, by their place in the batch. */
  objections: Map<number, Objection[]>;
  filtered: Set<number>;
  /** How many of the filtered rows go to another table, and so do not count here. */
  elsewhere?: number;
}

export interface Judge {
  /** The mapped columns, in the order of `values`. */
  columns: TargetColumn[];
  /** Makes each value, or the misfit that says why there is none. */
  transform(batch: RowBatch): Verdicts;
  /** Tries the fixes on the misfits, and holds the rows of those that remain. */
  validate(verdicts: Verdicts): void;
}

/** The deterministic core: a mapping and the target's rules, compiled into what becomes of each row. */
export function createJudge(
  mapping: Mapping,
  sources: string[],
  targets: TargetColumn[],
  surroundings: Surroundings,
): Judge {
  const compiled = compileMapping(mapping, sources, surroundings);
  const columns = mapping.columns.map(({ target }) => writableColumn(targets, target));
  const checks = columns.map((column) => compileRules(column, surroundings));
  const fixes = mapping.columns.map((column) => compileFixes(column, sources, surroundings));
  // A value is checked as it is made, so that one look-up serves for both where a cell comes again.
  const readers = mapping.columns.map((column, n) => {
    const [read, check] = [compiled.columns[n] as ReadRow, checks[n] as Check];
    const checked = (value: Value) => (typeof value === "string" || value === null ? check(value) : value);
    const cell = compileCell(column, sources, surroundings);
    if (!cell) return (rows: string[][]) => rows.map((cells) => checked(read(cells)));
    const { place, convert } = cell;
    return columnReader(place, (text) => checked(convert(text)));
  });

  return {
    columns,
    transform({ rows, faults }) {
      const verdicts: Verdicts = {
        cells: rows,
        values: readers.map((read) => read(rows)),
        objections: new Map(),
        filtered: new Set(),
      };
      for (const { index, column, message } of faults) {
        if (column === undefined || compiled.used.has(column))
          object(verdicts, index, { column: null, misfit: new Misfit("damage", message) });
      }
      for (const [row, keep] of (compiled.filter ? rows.map(compiled.filter) : []).entries()) {
        if (keep === "true" || verdicts.objections.has(row)) continue;
        if (keep === "false" || keep === null) verdicts.filtered.add(row);
        else object(verdicts, row, { column: null, misfit: undecided(keep) });
      }
      return verdicts;
    },
    validate(verdicts) {
      for (const [n, check] of checks.entries()) {
        const values = verdicts.values[n] ?? [];
        for (let row = 0; row < values.length; row++) {
          const value = values[row];
          if (typeof value === "string" || !value) continue;
          const fixed = fixes[n]?.(verdicts.cells[row] ?? [], check) ?? null;
          if (fixed === null) object(verdicts, row, { column: columns[n] ?? null, misfit: value });
          else values[row] = fixed;
        }
      }
    },
  };
}

/** Holds a row, unless it is filtered. */
export function object(verdicts: Verdicts, row: number, objection: Objection): void {
  const earlier = verdicts.objections.get(row);
  // The cells of a damaged row mean nothing, so its damage is its only reason.
  if (verdicts.filtered.has(row) || earlier?.[0]?.misfit.kind === "damage") return;
  if (earlier) earlier.push(objection);
  else verdicts.objections.set(row, [objection]);
}

/** Gives the first value that a fix makes of the row's cell and that passes `check`, or null. */
function compileFixes({ target, from, fixes }: ColumnMapping, sources: string[], surroundings: Surroundings) {
  if (!fixes?.length) return undefined;
  const compiled = fixes.map(({ when, steps }) => {
    const guard = { op: "extract", pattern: `^(?:${when})$`, group: 0 } as const;
    return compileMapping({ version: 1, columns: [{ target, from, steps: [guard, ...steps] }] }, sources, surroundings)
      .columns[0];
  });
  return (cells: string[], check: (value: string) => Value): string | null => {
    for (const read of compiled) {
      const value = read?.(cells);
      const checked = typeof value === "string" ? check(value) : null;
      if (typeof checked === "string") return checked;
    }
    return null;
  };
}

function undecided(result: string | Misfit): Misfit {
  const { kind, problem, value } =
    result instanceof Misfit ? result : new Misfit("rule", "is neither true nor false", result);
  return new Misfit(kind, `${problem}, so the filter cannot decide`, value);
}

/** The column as a mapping fills it. */
export function writableColumn(targets: TargetColumn[], name: string): TargetColumn {
  const column = targets.find((target) => target.name === name);
  if (column && !column.readOnly) return asKey(column);
  throw new SluiceError(
    "pipeline",
    column ? "the database fills that column itself" : "the target has no such column",
    {
      place: `the mapping of ${quote(name)}`,
      remedy: "Correct the mapping.",
    },
  );
}

export function passes({ objections, filtered }: Verdicts, row: number): boolean {
  return (objections.size === 0 || !objections.has(row)) && (filtered.size === 0 || !filtered.has(row));
}

export function describeMisfit({ value, problem }: Misfit): string {
  return value === null ? problem : `${quote(value)} ${problem}`;
}
