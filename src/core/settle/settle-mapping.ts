import type { ColumnMapping, Mapping, Step } from "../../spec/mapping.js";
import type { Spelling } from "../../spec/pipeline.js";
import type { RowBatch } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Example } from "../by-example/find-steps.js";
import { compileInputs, compileMapping, type ReadRow } from "../compile-mapping.js";
import { writableColumn } from "../judge.js";
import { ColumnProfile } from "../profile/column-profile.js";
import { soundRows } from "../profile/profile-table.js";
import { inOrder } from "../values/date-format.js";
import { isNumeric } from "../values/type-families.js";
import { settleValues, withAnswers } from "./answers.js";
import { isCopy, keptExact } from "./copies.js";
import type { Inquiry } from "./inquiry.js";
import { isReading, type Origin, type Subject, withReading } from "./reading.js";
import { settleNumber } from "./settle-number.js";
import { settleTime } from "./settle-time.js";
import { noteRoundedIds, withoutTextGuards } from "./spreadsheet-marks.js";

export interface Evidence {
  profiles: ColumnProfile[];
  /** Of the whole file, where `profiles` are of some of its rows. */
  whole?: ColumnProfile[];
  delimiter: string | null;
  /** Read only if some step reshapes its cells before they are converted. */
  batches(): AsyncIterable<RowBatch> | Iterable<RowBatch>;
}

export interface Settling {
  targets: TargetColumn[];
  originOf(column: string): Origin;
  /** What the user said that some of a column's cells should become. */
  examplesOf?(column: string): Example[];
  stated: Spelling;
  inquiry: Inquiry;
  now: string;
}

interface Unsettled {
  column: ColumnMapping;
  target: TargetColumn;
  /** The place of the step that reads the value, or the end if there is none. */
  at: number;
  profile: ColumnProfile | undefined;
}

/**
 * Completes a mapping from the evidence of a whole file: date formats, decimal marks, zones, allowed values.
 * Whoever wrote the mapping says what goes where; how it is spelled is never taken on an agent's word.
 */
export async function settleMapping(mapping: Mapping, evidence: Evidence, settling: Settling): Promise<Mapping> {
  const { profiles, delimiter } = evidence;
  const sources = profiles.map(({ name }) => name);
  // A mapping that cannot run is reported as it was written.
  compileMapping(mapping, sources, settling);

  const derived: [ColumnProfile, ReadRow[]][] = [];
  const unsettled = mapping.columns.map((given): Unsettled => {
    const target = writableColumn(settling.targets, given.target);
    const direct = given.from.length === 1 ? profiles.find(({ name }) => name === given.from[0]) : undefined;
    const column = {
      ...(direct ? keptExact(given, direct, target) : given),
      steps: withReading(given, target, profiles),
    };
    const isCopied = direct && isCopy(direct, target);
    if (direct && !isCopied && settling.originOf(given.target) !== "pinned")
      column.steps = withoutTextGuards(column.steps, direct, settling.inquiry);
    if (direct && !isCopied && target.type === "text")
      noteRoundedIds(direct.name, [...direct.values.keys()], settling.inquiry);
    const found = column.steps.findIndex(isReading);
    const at = found < 0 ? column.steps.length : found;
    if (found < 0 && !target.values && target.type !== "boolean") return { column, target, at, profile: undefined };

    const before = column.steps.slice(0, at);
    const reading = column.steps[at];
    const formats = reading?.op === "date" ? (reading.formats ?? []) : [];
    const unchanged = before.every((step) => step.op === "nulls" && !step.values);
    if (direct && unchanged && !needsGivenFormats(formats, direct, settling.originOf(column.target)))
      return { column, target, at, profile: direct };
    const types = new Set(
      profiles.filter(({ name }) => column.from.includes(name)).map(({ storedType }) => storedType),
    );
    const stored = (types.size === 1 && [...types][0]) || null;
    // A stored number keeps its decimal point through any step.
    const storedType = unchanged || isNumeric(stored) ? stored : null;
    const profile = new ColumnProfile(column.from.join(" and ") || column.target, storedType, formats);
    if (direct?.hasAllValues && !column.untrimmed && before.every(({ op }) => op !== "compute"))
      profileFromValues(profile, direct, compileInputs({ ...column, steps: before }, column.from, settling));
    else derived.push([profile, compileInputs({ ...column, steps: before }, sources, settling)]);
    return { column, target, at, profile };
  });
  if (derived.length > 0) await profileDerived(derived, evidence);

  const answered = withAnswers(mapping, settling.targets, settling.inquiry.memory).columns;
  const columns = unsettled.map(({ column, target, at, profile }, n) => {
    const steps = profile
      ? settleSteps(column.steps, at, {
          ...settling,
          origin: settling.originOf(column.target),
          target,
          column: { ...column, fixes: answered[n]?.fixes },
          before: column.steps.slice(0, at),
          examples: settling.examplesOf?.(column.target) ?? [],
          profile,
          file: evidence.whole ?? profiles,
          delimiter,
        })
      : column.steps;
    return { ...column, steps: withDefault(steps, target) };
  });
  return withAnswers({ ...mapping, columns }, settling.targets, settling.inquiry.memory);
}

/** A mapping's own formats count where guessing left cells unread, and always where the user wrote them. */
function needsGivenFormats(formats: string[], { dates, filled }: ColumnProfile, origin: Origin): boolean {
  const unguessed = formats.some((format) => !dates.formats.has(inOrder(format, "dmy") ?? format));
  return unguessed && (origin === "pinned" || dates.count < filled);
}

/** Where a column's every value is known, the file need not be read again. */
function profileFromValues(profile: ColumnProfile, { values, empty }: ColumnProfile, inputs: ReadRow[]): void {
  for (const [cell, { count, line }] of [...values, ["", { count: empty, line: 0 }] as const]) {
    for (const value of count > 0 ? inputs.map((read) => read([cell])) : [])
      profile.add(typeof value === "string" ? value : "", line, count);
  }
  profile.finish();
}

async function profileDerived(derived: [ColumnProfile, ReadRow[]][], evidence: Evidence): Promise<void> {
  for await (const batch of evidence.batches()) {
    const { rows, lines } = soundRows(batch);
    for (const [profile, inputs] of derived) {
      for (const read of inputs) {
        for (const [row, value] of rows.map(read).entries())
          profile.add(typeof value === "string" ? value : "", lines[row] ?? 0);
      }
    }
  }
  for (const [profile] of derived) profile.finish();
}

function settleSteps(steps: Step[], at: number, subject: Subject): Step[] {
  const reading = steps[at];
  if (reading?.op === "number") return steps.with(at, settleNumber(reading, subject));
  if (reading?.op === "date" || reading?.op === "epoch")
    return [...steps.slice(0, at), ...settleTime(reading, steps.slice(at + 1), subject)];
  return settleValues(steps, subject);
}

/** COPY would store an empty cell as null, not as the default, and a NOT NULL column would refuse it. */
function withDefault(steps: Step[], { required, defaultValue }: TargetColumn): Step[] {
  const needed =
    required && defaultValue !== undefined && !steps.some((step) => step.op === "default" || step.op === "constant");
  return needed ? [...steps, { op: "default", value: defaultValue }] : steps;
}
