import { type Anomaly, compareWithHistory } from "../../core/monitor/compare.js";
import type { PastLoad } from "../../core/monitor/history.js";
import { profileLoad } from "../../core/monitor/profile.js";
import type { RowSample } from "../../core/monitor/row-sample.js";
import { causeForFile, causeOf, causePrefix, type Inquiry } from "../../core/settle/inquiry.js";
import { noteRoundedIds } from "../../core/settle/spreadsheet-marks.js";
import type { Finding, Monitoring } from "../../spec/monitor.js";
import type { Question } from "../../spec/question.js";
import type { TargetColumn } from "../../spec/target.js";
import { type Checked, readHistory } from "../../store/profiles.js";
import type { FileJob } from "../job.js";
import type { Intake } from "../load/intake.js";
import type { FilePlan } from "../plan/plan-file.js";
import { schemaChanges } from "./drift.js";

/** Each file of a run has nearly the history of the one before. */
const latestHistory = new WeakMap<FileJob["run"], Map<number, PastLoad>>();

const ANOMALY = "anomaly";
const isAnomaly = (cause: string) => cause.startsWith(causePrefix(ANOMALY));

/** The findings that a question is about, if it is one of monitoring's. */
export function findingsOf({ cause, subject }: Pick<Question, "cause" | "subject">): Finding[] {
  const isDrift = cause.startsWith(causePrefix("drift"));
  return isAnomaly(cause) || isDrift ? (subject as Finding[]) : [];
}

/**
 * Compares a file whose rows have streamed with its source's history. What only warns goes into the report; what
 * stops gives the file a setback and a question. `columns` are those of the sample.
 */
export async function checkFile(
  job: FileJob & { pipeline: Monitoring },
  intake: Intake,
  plan: FilePlan,
  columns: TargetColumn[],
  sample: RowSample | undefined,
): Promise<Checked | undefined> {
  const { session, file, pipeline, target, run } = job;
  const { pass, inquiry } = intake;
  if (!pass || !inquiry || !sample || intake.setback) return undefined;
  return run.time("validate", async () => {
    if (plan.rows === null) noteRoundedInSample(plan, columns, sample, inquiry);
    const profile = profileLoad(sample, columns, pipeline.target.key ?? target.key, pass.read);
    // On the load's own session, which sees what a replay or a corrected copy has just taken out.
    const history = await readHistory(session, file.sourceId, file.place, latestHistory.get(run));
    latestHistory.set(run, history);
    const found = compareWithHistory({ profile, at: Date.now() }, [...history.values()], pipeline.monitor);
    if (found.some(({ action }) => action === "stop") && !isApproved(inquiry)) {
      intake.questions = [questionAbout(file.name, found, inquiry)];
      intake.setback = { status: "waiting", message: "It is unlike the files before it, and waits for review." };
      return undefined;
    }
    for (const { message } of found) inquiry.notes.add(message);
    const findings = [...schemaChanges(job, plan.mapping, plan.tableChanges), ...found.map(asFinding)];
    return { sourceId: file.sourceId, profile, findings };
  });
}

/** Any text fits a text column, so a mapping that is taken on trust never stumbles on these. */
function noteRoundedInSample(
  { mapping }: FilePlan,
  columns: TargetColumn[],
  sample: RowSample,
  inquiry: Inquiry,
): void {
  const rows = sample.rows();
  for (const [n, { name, type, pii }] of columns.entries()) {
    const [source, ...more] = mapping.columns.find(({ target }) => target === name)?.from ?? [];
    if (type !== "text" || pii || source === undefined || more.length > 0) continue;
    const values = rows.map((row) => row[n] ?? null);
    noteRoundedIds(source, values, inquiry);
  }
}

const asFinding = ({ factor: _, ...finding }: Anomaly): Finding => finding;

/** An answer holds for the files that waited on it, and for no later one. */
function isApproved({ memory, hash }: Inquiry): boolean {
  return [...memory.answers].some(
    ([cause, answer]) => answer !== null && isAnomaly(cause) && cause.endsWith(causeForFile("", hash)),
  );
}

function questionAbout(name: string, found: Anomaly[], { memory, hash }: Inquiry): Question {
  const stops = found.filter(({ action }) => action === "stop");
  // Each day's file after a change of unit has the same cause. Anything else is an accident of its own.
  const isShared = stops.every(({ factor }) => factor);
  const topic = isShared ? JSON.stringify(stops.map(({ column, factor }) => [column, factor])) : hash;
  let round = 0;
  while (memory.answers.get(causeOf(ANOMALY, topic, String(round)))) round++;
  const advice = stops.flatMap(({ column, factor }) =>
    factor
      ? `If the unit did change, reject this, give ${column} the step { op: scale, by: ${1 / factor} } in the pipeline's mapping, and run again.`
      : [],
  );
  return {
    cause: causeOf(ANOMALY, topic, String(round)),
    kind: "choice",
    stage: "validate",
    column: stops[0]?.column ?? null,
    question: `${name}: ${stops[0]?.message} Load it as it is?`,
    options: ["load"],
    suggestion: null,
    rejection: null,
    evidence: [...found.map(({ message }) => message), ...advice],
    subject: found.map(asFinding),
  };
}
