import { shortId } from "../../spec/report.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Fault } from "./fault.js";

/** One reason for which one row is held, with what surrounds it. */
export interface Symptom {
  fault: Fault;
  /** The reason without its value. */
  problem: string;
  value: string | null;
  /** Absent where the row as a whole is at fault, or the table has lost the column. */
  column?: TargetColumn;
  /** The row's cells, the file's number of columns, and the place of the column's source among them. */
  cells: string[];
  width: number;
  place?: number;
  /** How many other columns of the row cannot be read either. */
  othersUnread: number;
}

/** Rows that have the same problem for the same likely reason. */
export interface Cause {
  rows: number;
  /** Of its first rows. */
  symptoms: Symptom[];
  /** The latest run that held one. */
  run: string;
}

export interface Advice {
  /** Where the fault most likely comes from. */
  origin: string;
  fix: string;
  /** Its words, for a front end to quote. */
  command?: string[];
}

/** A way in which rows come to be held. */
export interface Origin {
  fits(symptom: Symptom): boolean;
  /** `first` is the cause's first symptom. */
  advise(first: Symptom, cause: Cause): Advice;
}

export const has =
  (...faults: Fault[]) =>
  ({ fault }: Symptom) =>
    faults.includes(fault);

export const replay = ({ run }: Cause) => ["sluice", "replay", shortId(run)];

/** `sluice fix` with up to two of the held cells, each with what `correct` makes of it. */
export function fixCommand(
  { symptoms }: Cause,
  correct: (cell: string) => string | null = () => null,
): string[] | undefined {
  const column = symptoms[0]?.column?.name;
  const cells = new Set(symptoms.flatMap(({ cells, place }) => cells[place ?? -1]?.trim() || []));
  const pairs = [...cells].slice(0, 2).flatMap((cell) => [cell, correct(cell) ?? "CORRECTED"]);
  if (column === undefined || pairs.length === 0) return undefined;
  return ["sluice", "fix", column, ...(pairs.some((word) => word.startsWith("-")) ? ["--"] : []), ...pairs];
}
