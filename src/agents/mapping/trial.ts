import { compileMapping } from "../../core/compile-mapping.js";
import { createJudge } from "../../core/judge.js";
import { entry } from "../../core/maps.js";
import { Misfit, type MisfitKind } from "../../core/misfit.js";
import { emptyMemory, Inquiry } from "../../core/settle/inquiry.js";
import { settleMapping } from "../../core/settle/settle-mapping.js";
import type { Mapping, Step } from "../../spec/mapping.js";
import type { Situation } from "./situation.js";

export interface ColumnTrial {
  target: string;
  /** Every source column that it reads. */
  sources: string[];
  /** Rows that pass the filter. */
  rows: number;
  filled: number;
  /** Rows in which its sources hold something. */
  offered: number;
  examples: { before: string[]; after: string | null }[];
  /** The values that came out and are written in its steps. */
  constants: string[];
  failures: { kind: MisfitKind; problem: string; rows: number; values: string[] }[];
}

export interface Trial {
  rows: number;
  filtered: number;
  /** Rows for which the filter is neither true nor false. */
  undecided: number;
  columns: ColumnTrial[];
}

const MOST_EXAMPLES = 3;
const MOST_FAILING_VALUES = 12;

/** Any answer will do for a trial: what is in doubt is asked before a real load. */
const ANY_SPELLING = { dates: "dmy", decimal: ".", timezone: "UTC" } as const;

function constantsOf(step: Step): string[] {
  if (step.op === "lookup") return step.values.flatMap(({ to }) => to ?? []);
  return (step.op === "constant" || step.op === "default") && step.value !== null ? [step.value] : [];
}

/** Runs a mapping on the file's sample of rows. It throws a SluiceError if the mapping cannot run. */
export async function tryMapping(mapping: Mapping, { file, target }: Situation, now: string): Promise<Trial> {
  const names = file.columns.map(({ name }) => name);
  const settled = await settleMapping(
    mapping,
    { profiles: file.columns, delimiter: null, batches: () => [file.sample] },
    {
      targets: target.columns,
      originOf: () => "learnt",
      stated: ANY_SPELLING,
      inquiry: new Inquiry(emptyMemory(), "", true),
      now,
    },
  );
  const judge = createJudge(settled, names, target.columns, { now });
  const verdicts = judge.transform(file.sample);
  const undecided = verdicts.objections.size;
  judge.validate(verdicts);

  const columns = settled.columns.map((column, n): ColumnTrial => {
    const used = [...compileMapping({ version: 1, columns: [column] }, names, { now }).used];
    const trial: ColumnTrial = {
      target: column.target,
      sources: used.map((place) => names[place] ?? ""),
      rows: 0,
      filled: 0,
      offered: 0,
      examples: [],
      constants: [...new Set(column.steps.flatMap(constantsOf))].filter((value) => verdicts.values[n]?.includes(value)),
      failures: [],
    };
    const failures = new Map<string, ColumnTrial["failures"][number]>();
    for (const [row, value] of (verdicts.values[n] ?? []).entries()) {
      if (verdicts.filtered.has(row)) continue;
      const before = used.map((place) => file.sample.rows[row]?.[place] ?? "");
      const offered = before.some((cell) => cell.trim() !== "");
      trial.rows++;
      if (offered) trial.offered++;
      if (value instanceof Misfit) {
        const failure = entry(failures, value.problem, () => ({
          kind: value.kind,
          problem: value.problem,
          rows: 0,
          values: [],
        }));
        failure.rows++;
        if (
          value.value !== null &&
          failure.values.length < MOST_FAILING_VALUES &&
          !failure.values.includes(value.value)
        )
          failure.values.push(value.value);
        continue;
      }
      if (value !== null) trial.filled++;
      const isNew = !trial.examples.some(({ after }) => after === value);
      if (trial.examples.length < MOST_EXAMPLES && isNew && (offered || value !== null))
        trial.examples.push({ before, after: value });
    }
    return { ...trial, failures: [...failures.values()].sort((a, b) => b.rows - a.rows) };
  });
  return { rows: file.sample.rows.length, filtered: verdicts.filtered.size, undecided, columns };
}
