import { compileMapping } from "../../core/compile-mapping.js";
import { describeSteps } from "../../core/describe-step.js";
import { history } from "../../core/settle/decide.js";
import { Inquiry } from "../../core/settle/inquiry.js";
import { SluiceError } from "../../spec/errors.js";
import { sameMapping } from "../../spec/mapping.js";
import { sortsRows } from "../../spec/pipeline.js";
import { type FileReport, noRows } from "../../spec/report.js";
import { count, list, quote } from "../../spec/words.js";
import { clearHeldRows } from "../../store/held-rows.js";
import { readMemory } from "../../store/layouts.js";
import { type StoredMapping, saveMapping } from "../../store/mappings.js";
import type { FileJob } from "../job.js";
import { earlyPlan } from "../plan/early-plan.js";
import { findLayout } from "../plan/find-layout.js";
import { type FilePlan, fullPlan, noteUnused, trustedPlan } from "../plan/plan-file.js";
import { findSuccession, successionInTable } from "./again/succession.js";
import type { Intake } from "./intake.js";
import type { Landing } from "./landing.js";
import { targetOf } from "./method.js";

/** Ends a pass whose trusted plan turned out not to fit the file. */
class Outdated {
  constructor(readonly plan: FilePlan | null) {}
}

/** Plans a file and has the landing receive its rows, or finds the questions that it waits on. */
export async function takeIn(landing: Landing, intake: Intake): Promise<void> {
  const { session, isAlone } = landing;
  const { file, input, entry } = intake;
  const { run } = landing.job;
  // The files before it in the transaction may have taught its layout something.
  const layouts = isAlone ? intake : await findLayout(run.database, file.pipelineId, input);
  const target = await targetOf(session, landing.job);
  const job: FileJob = {
    ...landing.job,
    session,
    isAlone,
    target,
    file,
    input,
    layout: layouts.layout,
    others: layouts.others,
  };
  const inquiry = new Inquiry(await readMemory(run.database, file.sourceId), file.hash, job.yes);
  intake.inquiry = inquiry;
  intake.succession = entry.succession
    ? await successionInTable(job, entry.succession)
    : await run.time("extract", () => findSuccession(job, inquiry));
  if (intake.succession.outdatedBy) return;
  const onTrust = inquiry.questions.size === 0 && (trustedPlan(job, inquiry) ?? (await earlyPlan(job, inquiry)));
  let plan = onTrust || (await fullPlan(job, inquiry));

  while (plan && inquiry.questions.size === 0) {
    const current = plan;
    intake.mapping = await saveMapping(run.database, job.layout.id, current.mapping, current);
    if (intake.succession.continues) noteRespelling(inquiry);
    describeMapping(job, current, intake.mapping, entry.result, inquiry);
    try {
      return await landing.receive(
        job,
        intake,
        current,
        current.rows === null ? () => confirm(job, inquiry, current) : null,
      );
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
      await clearHeldRows(run.database, file.id);
      plan = error.plan;
      Object.assign(intake, { pass: undefined, mapping: undefined });
      Object.assign(entry.result, { mapping: null, columns: undefined, changes: [] });
    }
  }
  // A corrected copy may route no row to this table, and must still take out those of the earlier copy.
  if (!plan && inquiry.questions.size === 0) return landing.takeOutReplaced(job, intake);
  // The answer may be given where there is no key, so the model does its labelling now. It may lack a column till then.
  if (plan && job.models && sortsRows(job)) {
    await (await import("../classify/sorting.js")).sortFile(job, plan.mapping).catch((error) => {
      if (!(error instanceof SluiceError && error.code === "pipeline")) throw error;
    });
  }

  const rows = Math.max((plan?.rows ?? 0) - (intake.succession.continues?.fileRows ?? 0), 0);
  run.countRows("extract", rows);
  entry.result.rows = { ...noRows(), read: rows, blocked: rows };
  intake.questions = [...inquiry.questions.values()];
  intake.setback = { status: "waiting", message: `It waits on ${count(inquiry.questions.size, "question")}.` };
}

/** The tail of a file may show that its start, which is in the table, was misread. */
function noteRespelling({ shown, memory, notes }: Inquiry): void {
  for (const [topic, ways] of shown) {
    const past = history(memory, topic);
    const way = [...ways].find((each) => past.size > 0 && !past.has(each));
    if (way && /^(?:dates|decimal)/.test(topic))
      notes.add(
        `It was read as ${quote(way)}, and its first rows had been loaded as ${list([...past].map(quote), "or")}. To read them all alike, undo its runs and load it again.`,
      );
  }
}

/** Throws unless a plan from the whole file is the trusted one. */
async function confirm(job: FileJob, inquiry: Inquiry, trusted: FilePlan): Promise<void> {
  const full = await fullPlan(job, inquiry);
  const holds =
    full &&
    inquiry.questions.size === 0 &&
    full.tableChanges.length === 0 &&
    sameMapping(full.mapping, trusted.mapping) &&
    full.targets.every((column, n) => column.untyped === trusted.targets[n]?.untyped);
  if (!holds) throw new Outdated(full);
}

function describeMapping(
  job: FileJob,
  plan: FilePlan,
  stored: StoredMapping,
  result: FileReport,
  inquiry: Inquiry,
): void {
  const { layout, file, run } = job;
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
  noteUnused(job, unused, inquiry);
}
