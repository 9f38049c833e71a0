import { messageOf, SluiceError } from "../spec/errors.js";
import type { ColumnMapping, Mapping, Step } from "../spec/mapping.js";
import { list, quote } from "../spec/words.js";
import { compileExpression } from "./expression/compile-expression.js";
import { Misfit, type Value } from "./misfit.js";

import { format } from "./steps/format.js";
import * as numbers from "./steps/number.js";
import { rewrite } from "./steps/rewrite.js";
import type { Convert, Surroundings } from "./steps/step.js";
import * as texts from "./steps/text.js";
import * as times from "./steps/time.js";
import { exactValue } from "./values/exact-text.js";
import { trimmed } from "./values/words.js";

export type ReadRow = (cells: string[]) => Value;

export interface CompiledMapping {
  /** In the mapping's order. */
  columns: ReadRow[];
  /** `"true"` for a row that is kept. */
  filter: ReadRow | null;
  /** The places of the source columns that it reads. */
  used: Set<number>;
}

/** Compiles once, to closures over the places of `sources`. */
export function compileMapping(mapping: Mapping, sources: string[], surroundings: Surroundings): CompiledMapping {
  const used = new Set<number>();
  const cell = cellReader(sources, used);
  const byTarget = new Map<string, ReadRow>();
  for (const column of mapping.columns) {
    const read = explained(`the mapping of ${quote(column.target)}`, () => {
      if (byTarget.has(column.target)) throw new Error("it is mapped twice");
      const [only, ...more] = compileValues(column, cell, surroundings);
      if (!only) throw new Error("it needs a source column, a constant or a compute step");
      if (more.length > 0) throw new Error("its sources need a join, first or compute step to become one value");
      return only;
    });
    byTarget.set(column.target, read);
  }

  const name = (target: string) => {
    const read = byTarget.get(target);
    if (!read) throw new Error(`${target} is not a mapped target column; write cell("Header") for a source column`);
    return read;
  };
  const condition = mapping.filter;
  const filter = condition
    ? explained("the mapping's filter", () => compileExpression(condition, { name, cell }))
    : null;
  return { columns: [...byTarget.values()], filter, used };
}

/** The values that a column has after these steps, which may still be several. */
export function compileInputs(column: ColumnMapping, sources: string[], surroundings: Surroundings): ReadRow[] {
  return compileValues(column, cellReader(sources, new Set()), surroundings);
}

type CellReader = (header: string, untrimmed?: boolean) => ReadRow;

function cellReader(sources: string[], used: Set<number>): CellReader {
  return (header, untrimmed) => {
    const index = sources.indexOf(header);
    if (index < 0)
      throw new Error(`there is no source column ${quote(header)}; there are ${list(sources.map(quote), "and", 30)}`);
    used.add(index);
    return untrimmed ? (cells) => exactValue(cells[index]) : (cells) => trimmed(cells[index]) || null;
  };
}

function explained<T>(place: string, compile: () => T): T {
  try {
    return compile();
  } catch (cause) {
    throw new SluiceError("pipeline", messageOf(cause), { place, remedy: "Correct the mapping.", cause });
  }
}

/** Steps work on each of the column's values, until `join`, `first`, `compute` or `constant` makes them one. */
function compileValues(column: ColumnMapping, cell: CellReader, surroundings: Surroundings): ReadRow[] {
  let values = column.from.map((header) => cell(header, column.untrimmed));
  let converts: Convert[] = [];
  const convertAll = () => {
    const all = converts;
    converts = [];
    if (all.length > 0) values = values.map((read) => chain(read, all));
    return values;
  };
  for (const step of column.steps) {
    if (isSingle(step)) {
      converts.push(compileStep(step, surroundings));
      continue;
    }
    const inputs = convertAll();
    if (step.op === "constant") values = [() => step.value];
    else if (step.op === "default") values = inputs.map((read) => (cells) => read(cells) ?? step.value);
    else if (step.op === "first") values = [(cells) => first(inputs, cells)];
    else if (step.op === "join") values = [(cells) => join(inputs, cells, step.separator)];
    else values = [compileExpression(step.expression, { cell, name: (name) => input(inputs, name) })];
  }
  return convertAll();
}

function inTurn(converts: Convert[], text: string): Value {
  let value: Value = text;
  for (let n = 0; n < converts.length && typeof value === "string"; n++) value = (converts[n] as Convert)(value);
  return value;
}

function chain(read: ReadRow, converts: Convert[]): ReadRow {
  return (cells) => {
    const value = read(cells);
    return typeof value === "string" ? inTurn(converts, value) : value;
  };
}

/** For a column that is made from one cell alone, by steps that each take a value: that cell's place, and the steps as one. */
export function compileCell(column: ColumnMapping, sources: string[], surroundings: Surroundings) {
  const [source, ...more] = column.from;
  const steps = column.steps.filter(isSingle);
  if (source === undefined || more.length > 0 || steps.length < column.steps.length) return null;
  const converts = steps.map((step) => compileStep(step, surroundings));
  const { untrimmed } = column;
  return {
    place: sources.indexOf(source),
    convert(cell: string): Value {
      const text = untrimmed ? exactValue(cell) : trimmed(cell) || null;
      return text === null ? null : inTurn(converts, text);
    },
  };
}

function first(inputs: ReadRow[], cells: string[]): Value {
  for (const read of inputs) {
    const value = read(cells);
    if (value !== null) return value;
  }
  return null;
}

function join(inputs: ReadRow[], cells: string[], separator: string): Value {
  const present = inputs.map((read) => read(cells)).filter((value) => value !== null);
  return present.find((value) => value instanceof Misfit) ?? (present.join(separator) || null);
}

function input(inputs: ReadRow[], name: string): ReadRow {
  const read = inputs[name === "value" ? 0 : Number(/^\$(\d+)$/.exec(name)?.[1]) - 1];
  if (!read)
    throw new Error(`${name} is unknown; $1, $2... are the columns in "from", and cell("Header") is any source cell`);
  return read;
}

const OF_SEVERAL = ["constant", "default", "first", "join", "compute"] as const;

/** One that makes a value of a value. */
type SingleStep = Exclude<Step, { op: (typeof OF_SEVERAL)[number] }>;

const isSingle = (step: Step): step is SingleStep => !OF_SEVERAL.some((op) => op === step.op);

function compileStep(step: SingleStep, surroundings: Surroundings): Convert {
  switch (step.op) {
    case "trim":
      return texts.trim(step);
    case "case":
      return texts.changeCase(step);
    case "nulls":
      return texts.nulls(step);
    case "boolean":
      return texts.boolean(step);
    case "lookup":
      return texts.lookup(step);
    case "split":
      return texts.split(step);
    case "extract":
      return texts.extract(step);
    case "replace":
      return texts.replace(step);
    case "rewrite":
      return rewrite(step);
    case "format":
      return format(step.as);
    case "number":
      return numbers.number(step);
    case "scale":
      return numbers.scale(step);
    case "round":
      return numbers.round(step);
    case "date":
      return times.date(step, surroundings);
    case "epoch":
      return times.epoch(step);
    case "zone":
      return times.zone(step);
    case "keep":
      return times.keep(step);
  }
}
