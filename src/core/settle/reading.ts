import type { ColumnMapping, Step } from "../../spec/mapping.js";
import type { Spelling } from "../../spec/pipeline.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Example } from "../by-example/find-steps.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { EPOCH_RANGES, type EpochUnit } from "../steps/time.js";
import { isNumeric, isTemporal } from "../values/type-families.js";
import { isCopy } from "./copies.js";
import type { Inquiry } from "./inquiry.js";

/** Where a mapping came from, which decides how far its own word on spelling is taken. */
export type Origin = "pinned" | "learnt" | "proposed";

/** All that settling one column may look at. */
export interface Subject {
  target: TargetColumn;
  /** With the fixes that were accepted for it. */
  column: ColumnMapping;
  /** The steps before the one being settled. */
  before: Step[];
  /** What the user said that some cells should become. */
  examples: Example[];
  /** Of the values that reach the step being settled. */
  profile: ColumnProfile;
  /** Of all the file's columns. */
  file: ColumnProfile[];
  delimiter: string | null;
  origin: Origin;
  stated: Spelling;
  inquiry: Inquiry;
  now: string;
}

/** Up to this share, odd cells are faults of their rows rather than the way of their column. */
export const FEW = 0.1;

export const isReading = (step: Step) => step.op === "number" || step.op === "date" || step.op === "epoch";

/** The column's steps, with the one that turns text into the target's type added if it was left out. */
export function withReading({ steps, from }: ColumnMapping, target: TargetColumn, file: ColumnProfile[]): Step[] {
  const { type } = target;
  const has = (...ops: Step["op"][]) => steps.some((step) => ops.includes(step.op));
  if (type === "text" || from.length === 0 || has("number", "date", "epoch", "boolean", "constant")) return steps;
  const sources = file.filter(({ name }) => from.includes(name));
  const isUntouched = steps.every(({ op }) => op === "default" || op === "lookup");
  if (isUntouched && sources.every((source) => isCopy(source, target))) return steps;
  const numeric = sources.every(({ numbers, filled }) => numbers.count >= filled * (1 - FEW));
  if (has("compute") && !(numeric && isNumeric(type))) return steps;

  // In a database's typed column, NaN and a zero date are not words for nothing.
  const areTyped = sources.every(({ databaseType, storedType }) => databaseType !== null && storedType !== null);
  const reading: Step[] = has("nulls") || areTyped ? [] : [{ op: "nulls" }];
  if (isNumeric(type)) reading.push({ op: "number" });
  if (isTemporal(type))
    reading.push(
      type !== "time" && sources.every(holdsShortDates) ? { op: "date", formats: ["DDMMYY"] } : { op: "date" },
    );
  if (type === "boolean") reading.push({ op: "boolean" });
  const after: Step["op"][] = ["scale", "round", "compute", "zone", "keep"];
  if (isTemporal(type)) after.push("format");
  const found = steps.findIndex((step) => after.includes(step.op));
  // A default is in plain spelling already, so it goes after the reading.
  const at = found >= 0 ? found : steps.length - Number(steps.at(-1)?.op === "default");
  return steps.toSpliced(at, 0, ...reading);
}

/** 240315 is no date until its target says so. 202403 is a month. */
function holdsShortDates({ samples, numbers }: ColumnProfile): boolean {
  const packed = samples.filter((sample) => /^\d{6}$/.test(sample));
  const areMonths = packed.every((sample) => /^(?:19|20)\d\d(?:0[1-9]|1[0-2])$/.test(sample));
  return numbers.mostDigits === 6 && packed.length * 2 > samples.length && !areMonths;
}

/** 2403150830 is 15 March 2024 at 08:30, and not a second of 2046. Those from 1000000000 to 2000000000 are seconds. */
const PACKED_TIME = /^(?!1\d{9}$)\d\d(?:0[1-9]|1[0-2])[0-3]\d[0-2]\d(?:[0-5]\d){1,2}$/;

/** The unit in which a column of bare numbers would be times of this era, if there is one. */
export function epochUnitOf({ numbers, dates, filled, samples }: ColumnProfile): EpochUnit | null {
  if (filled === 0 || numbers.count < filled * (1 - FEW) || dates.count * 2 > filled) return null;
  const sizes = samples.map(Number).filter(Number.isFinite);
  for (const [unit, [least, most]] of Object.entries(EPOCH_RANGES) as [EpochUnit, [number, number]][]) {
    // Day numbers start at 1954 here, so that counts and years are not taken for them.
    const from = unit === "spreadsheet-days" ? 20_000 : least;
    if (sizes.length > 0 && sizes.filter((size) => size >= from && size <= most).length >= sizes.length * (1 - FEW))
      return samples.every((sample) => PACKED_TIME.test(sample)) ? null : unit;
  }
  return null;
}
