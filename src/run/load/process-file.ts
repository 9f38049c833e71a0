import { compileMapping } from "../../core/compile-mapping.js";
import { describeSteps } from "../../core/describe-step.js";
import { Inquiry } from "../../core/settle/inquiry.js";
import { sameMapping } from "../../spec/mapping.js";
import { type FileReport, noRows } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { clearHeldRows } from "../../store/held-rows.js";
import { readMemory } from "../../store/layouts.js";
import { type StoredMapping, saveMapping } from "../../store/mappings.js";
import type { FileJob } from "../job.js";
import { type FilePlan, fullPlan, trustedPlan, unusedNote } from "../plan/plan-file.js";
import { ask } from "./ask.js";
import { commitFile, countsOf, type Outcome } from "./commit-file.js";
import { findSuccession } from "./load-again.js";
import { Pass } from "./stream-rows.js";

/** Ends a pass whose trusted plan turned out not to fit the file. */
class Outdated {
  constructor(readonly plan: FilePlan | null) {}
}

/** Plans a file and loads it. `result` is filled in as it goes, so that it is true also if this throws. */
export async function processFile(job: FileJob, result: FileReport): Promise<StoredMapping | null> {
  const { run, file } = job;
  const inquiry = new Inquiry(await readMemory(run.database, file.sourceId), file.hash, job.yes);
  const succession = await run.time("extract", () => findSuccession(job, inquiry));
  const skip = succession.continues?.fileRows ?? 0;
  let plan = (inquiry.questions.size === 0 && trustedPlan(job, inquiry)) || (await fullPlan(job, inquiry));

  try {
    while (plan && inquiry.questions.size === 0) {
      const [current, pass] = [plan, new Pass(inquiry.memory, skip)];
      const mapping = await saveMapping(run.database, job.layout.id, current.mapping, current);
      describeMapping(job, current, mapping, result, inquiry);
      const onDoubt = async () => {
        const full = await fullPlan(job, inquiry);
        const holds =
          full &&
          inquiry.questions.size === 0 &&
          full.tableChanges.length === 0 &&
          sameMapping(full.mapping, current.mapping);
        if (!holds || full.targets.some((column, n) => column.untyped !== current.targets[n]?.untyped))
          throw new Outdated(full);
      };
      try {
        const outcome = await commitFile(job, {
          plan: current,
          mapping,
          succession,
          inquiry,
          pass,
          onDoubt: current.rows === null ? onDoubt : null,
        });
        conclude(job, pass, outcome, result);
        return mapping;
      } catch (error) {
        if (!(error instanceof Outdated)) {
          conclude(job, pass, { status: "failed", rows: countsOf(pass, false) }, result);
          throw error;
        }
        await clearHeldRows(run.database, file.id);
        plan = error.plan;
        Object.assign(result, { mapping: null, columns: undefined, changes: [] });
      }
    }
  } finally {
    run.warn(file.name, [...job.input.warnings, ...inquiry.notes]);
  }

  const rows = Math.max((plan?.rows ?? 0) - skip, 0);
  run.countRows("extract", rows);
  for (const question of inquiry.questions.values()) await ask(job, file, question, rows);
  const waiting = { status: "waiting", message: `It waits on ${count(inquiry.questions.size, "question")}.` };
  Object.assign(result, plan ? waiting : { status: "success", message: "It has a header and no rows." }, {
    rows: { ...noRows(), read: rows, blocked: rows },
  });
  return null;
}

function describeMapping(
  { layout, file, run }: FileJob,
  plan: FilePlan,
  stored: StoredMapping,
  result: FileReport,
  inquiry: Inquiry,
): void {
  result.mapping = stored.name;
  result.changes = plan.changes;
  if (!layout.mapping)
    result.columns = plan.mapping.columns.map(({ target, from, steps }) => ({
      target,
      from,
      steps: describeSteps(steps),
    }));
  if (plan.rows !== null) return;
  const { used } = compileMapping({ ...plan.mapping, filter: undefined }, file.columns, run);
  const unused = file.columns.filter((_, n) => !used.has(n));
  if (unused.length > 0) inquiry.notes.add(unusedNote(unused));
}

function conclude({ run }: FileJob, pass: Pass, outcome: Outcome, result: FileReport): void {
  Object.assign(result, outcome, { heldFor: pass.holding.commonest() });
  run.countFlow(outcome.rows);
  if (outcome.status === "failed" || outcome.status === "waiting")
    result.changes = result.changes.filter((change) => !change.startsWith("column "));
}
