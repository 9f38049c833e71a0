import { Inquiry } from "../../core/settle/inquiry.js";
import { sortsRows } from "../../spec/pipeline.js";
import type { FileJob } from "../job.js";
import { headOf } from "./plan-copy.js";
import { type FilePlan, fullPlan } from "./plan-file.js";

/** Below this, a pass over the whole file takes no time worth saving. */
const LEAST_BYTES = 16 * 1024 * 1024;
const START_ROWS = 50_000;

/**
 * For a pipeline's first file, if it is large and its start leaves no doubt: a plan from that start. It is then trusted
 * as a known layout's is, so a later cell that is spelled otherwise has the whole file planned.
 */
export async function earlyPlan(job: FileJob, inquiry: Inquiry): Promise<FilePlan | null> {
  const { file, input, layout, others, target } = job;
  const isFirst = !layout.mapping && !layout.proposal && !job.advice && others.length === 0;
  // A new table's types, and what a model or a classifier is shown, go by all the rows.
  const isPlain = target.exists && !target.own && !job.models && !sortsRows(job) && !input.database;
  if (file.size < LEAST_BYTES || !job.isAlone || !input.hasHeader || !isFirst || !isPlain) return null;

  // Without --yes: a suggestion is accepted only once all the evidence has been seen.
  const trial = new Inquiry(inquiry.memory, inquiry.hash, false);
  const plan = await fullPlan({ ...job, input: headOf(input, START_ROWS) }, trial);
  const read = new Set(plan?.mapping.columns.flatMap(({ from }) => from));
  // A column that goes nowhere may prove further down to be the better source. A note tells of something assumed.
  const isDoubtful = trial.questions.size > 0 || trial.notes.size > 0 || file.columns.some((name) => !read.has(name));
  if (!plan || isDoubtful || plan.tableChanges.length > 0) return null;
  for (const [topic, values] of trial.shown) for (const value of values) inquiry.show(topic, value);
  return { ...plan, rows: null };
}
