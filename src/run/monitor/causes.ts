import { SluiceError } from "../../spec/errors.js";
import type { AlertKind, Finding } from "../../spec/monitor.js";
import type { ReviewItem } from "../../spec/question.js";
import { type FileReport, type Report, shortId } from "../../spec/report.js";
import type { RunReport } from "../../spec/run-report.js";
import { count, list } from "../../spec/words.js";
import { sourceIdsOf } from "../../store/pipelines.js";
import { readFindings } from "../../store/profiles.js";
import { listQuestions } from "../../store/questions.js";
import { findingsOf } from "./check-file.js";
import { DRIFT_REFUSED } from "./drift.js";
import type { Cause, Judgement, Watched } from "./outbox.js";

/** Messages and questions may quote any cell of a row, so with a personal column an alert only says where to look. */
function mayQuote({ pipeline: { target, routes = [] } }: Watched): boolean {
  const targets = [target, ...routes.flatMap(({ to }) => (typeof to === "object" ? to : []))];
  return !targets.flatMap(({ columns = {} }) => Object.values(columns)).some(({ pii, protect }) => pii || protect);
}

/** A message without what differs from file to file. */
const gist = (message: string) => message.replace(/"(?:[^"\\]|\\.)*"|[\d,.]+/g, "");

const kindOf = ({ check }: Finding): AlertKind => (check === "schema" ? "drift" : "anomaly");

/** For a run that ended with no report. */
export function judgeError(watched: Watched, error: unknown): Judgement {
  const isKnown = error instanceof SluiceError;
  const detail = isKnown && mayQuote(watched) ? error.message : "It ended with an error; see the command's output.";
  return { scope: "run", causes: [{ kind: "failed", key: isKnown ? gist(error.problem) : null, detail }] };
}

/** Nothing where the command was not started: that shows neither that a fault is over nor that it is not. */
export function judgeCommand({ command }: RunReport): Judgement[] {
  const causes: Cause[] = command?.message ? [{ kind: "failed", key: "command", detail: command.message }] : [];
  return command ? [{ scope: "command", causes }] : [];
}

export async function judgeRun(watched: Watched, report: RunReport): Promise<Judgement[]> {
  const ofFiles = report.files
    .filter(({ status }) => status === "failed")
    .map((file) => failureOf(watched, report, file));
  if (report.overBudget) {
    const detail = `A model's call was not made. Raise model.budgetUsd. See: sluice runs ${shortId(report.run)}`;
    ofFiles.push({ kind: "budget", key: null, detail });
  }
  return [
    { scope: "run", causes: [] },
    // A run that found nothing new shows neither that a fault is over nor that it is not.
    ...(report.files.every(({ status }) => status === "skipped") ? [] : [{ scope: "files", causes: ofFiles }]),
    ...judgeCommand(report),
    ...(await judgeLoads(watched, report.run)),
    await judgeQuestions(watched),
  ];
}

function failureOf(watched: Watched, { run }: Report, { file, message = "", rows, heldFor }: FileReport): Cause {
  const problem = message.startsWith(file) ? message.slice(file.length).replace(/^[:, ]+/, "") : message;
  if (problem.includes(DRIFT_REFUSED)) return { kind: "drift", key: problem, detail: `${file}: ${problem}` };
  if (rows.held > 0 && rows.held / rows.read > watched.pipeline.gate.maxHeld) {
    const columns = [...new Set(heldFor.flatMap(({ column }) => column ?? []))];
    const because = columns.length > 0 ? `, for ${list(columns)}` : "";
    const detail = `${file}: ${count(rows.held, "row")} of ${rows.read.toLocaleString("en-US")} held${because}.`;
    return {
      kind: "gate",
      key: heldFor[0]?.column ?? null,
      detail: `${detail} See: sluice held --run ${shortId(run)}`,
    };
  }
  const detail = mayQuote(watched) ? problem : `it failed. See: sluice runs ${shortId(run)}`;
  return { kind: "failed", key: gist(problem), detail: `${file}: ${detail}` };
}

/** What was found in the files that loaded. It stands until a file of the same source comes without it. */
async function judgeLoads({ database, id }: Watched, run: string): Promise<Judgement[]> {
  const loads = await readFindings(database, id);
  const keyOf = ({ check, column, message }: Finding) => JSON.stringify([check, check === "schema" ? message : column]);
  return [...new Set(loads.map(({ sourceId }) => sourceId))].map((source) => {
    const ofSource = loads.filter(({ sourceId }) => sourceId === source);
    const latest = ofSource.at(-1);
    const standing = new Set(latest?.findings.map(keyOf));
    const causes = ofSource
      .filter((load) => load.run === run || load === latest)
      // A person has seen all that was found in a file that stopped.
      .filter(({ findings }) => findings.every(({ action }) => action === "warn"))
      .flatMap(({ file, findings }) =>
        findings.map((finding) => ({
          kind: kindOf(finding),
          key: keyOf(finding),
          detail: `${file}: ${finding.message}`,
          isOver: !standing.has(keyOf(finding)),
        })),
      );
    return { scope: `source ${source}`, causes };
  });
}

/** A file that monitoring stopped is alerted about once, by its question. Audits come with every run, and are no news. */
async function judgeQuestions(watched: Watched): Promise<Judgement> {
  const isAudit = ({ kind, files }: ReviewItem) => kind === "audit" || (kind === "document" && files.length === 0);
  const open = (await openQuestions(watched)).filter((item) => !isAudit(item));
  const causes = open.map((item): Cause => {
    const [finding] = findingsOf(item);
    const words = finding || mayQuote(watched) ? item.question : `A question about ${item.column ?? "a file"}.`;
    const detail = `${words} (${count(item.rows, "row")}) See: sluice review show ${item.id}`;
    return { kind: finding ? kindOf(finding) : "questions", key: item.id, detail };
  });
  return { scope: "questions", causes };
}

export async function openQuestions({ database, id }: Watched) {
  const sources = await sourceIdsOf(database, id);
  return (await listQuestions(database)).filter(
    ({ status, sourceId }) => status === "open" && sources.includes(sourceId),
  );
}
