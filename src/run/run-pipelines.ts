import { isFault, SluiceError } from "../spec/errors.js";
import type { PipelineInput } from "../spec/pipeline.js";
import { noCost, noRows, scoreOf, sumCosts, sumRows, worstStatus } from "../spec/report.js";
import type { PipelineOutcome, RunReport } from "../spec/run-report.js";
import { STAGES } from "../spec/types.js";
import { inOrder, recordedStop, type Stop, stopBy } from "./after.js";
import type { Context } from "./context.js";
import { type OpenPipeline, openPipeline } from "./open-pipeline.js";
import { checkedPipeline, type PipelineRunOptions, runPipeline } from "./run-files.js";

/** Runs each pipeline after those that it needs. One that fails or waits stops those, and the others go on. */
export async function runPipelines(
  context: Context,
  given: (string | PipelineInput)[],
  options: PipelineRunOptions,
): Promise<RunReport> {
  if (given.length === 0) throw new SluiceError("usage", "no pipeline was given", { remedy: "Name at least one." });
  if (given.length > 1 && options.files?.length)
    throw new SluiceError("usage", "files can be given to one pipeline only", { remedy: "Run each by itself." });
  const all: OpenPipeline[] = [];
  for (const each of given) all.push(await openPipeline(context, each));
  for (const open of all) await checkedPipeline(open, options);

  const outcomes = new Map<string, PipelineOutcome>();
  const reports: RunReport[] = [];
  for (const { open, needs } of await inOrder(context, all)) {
    const { name } = open.pipeline;
    const notStarted = ({ status, message }: Stop) =>
      outcomes.set(name, { name, status, run: null, rows: noRows(), message });
    const stop = await firstStop(context, needs, outcomes);
    if (stop) notStarted(stop);
    else if (all.length === 1) return runPipeline(context, open, options);
    else {
      try {
        const report = await runPipeline(context, open, options);
        const { status, run, rows, watermark, command } = report;
        outcomes.set(name, { name, status, run, rows, watermark, command });
        reports.push(report);
      } catch (error) {
        if (!isFault(error)) throw error;
        notStarted({ status: "failed", message: error.message });
      }
    }
  }
  const { place } = await context.database();
  return { database: place, ...(options.dryRun && { dryRun: true }), ...sumOf(reports, [...outcomes.values()]) };
}

/** A failure comes before a wait, as it does in a run's status. */
async function firstStop(context: Context, needs: string[], outcomes: Map<string, PipelineOutcome>) {
  const stops: Stop[] = [];
  for (const name of needs) {
    const outcome = outcomes.get(name);
    const stop = outcome ? stopOf(outcome) : await recordedStop(await context.database(), name);
    if (stop) stops.push(stop);
  }
  return stops.find(({ status }) => status === "failed") ?? stops[0];
}

function stopOf({ name, status, run }: PipelineOutcome): Stop | null {
  if (status !== "failed" && status !== "waiting") return null;
  return stopBy(name, status, run === null ? "did not start" : status === "failed" ? "failed" : "waits for review");
}

function sumOf(reports: RunReport[], pipelines: PipelineOutcome[]): Omit<RunReport, "database"> {
  const rows = sumRows(reports.map((report) => report.rows));
  const stages = STAGES.map((name) =>
    reports
      .flatMap((report) => report.stages.filter((stage) => stage.name === name))
      .reduce(
        (sum, stage) => ({
          name,
          ms: sum.ms + stage.ms,
          rowsIn: sum.rowsIn + stage.rowsIn,
          rowsOut: sum.rowsOut + stage.rowsOut,
          cost: sumCosts([sum.cost, stage.cost]),
          questions: sum.questions + stage.questions,
        }),
        { name, ms: 0, rowsIn: 0, rowsOut: 0, cost: noCost(), questions: 0 },
      ),
  );
  return {
    run: reports.at(-1)?.run ?? "",
    status: worstStatus(pipelines),
    score: scoreOf(rows),
    rows,
    cost: sumCosts(reports.map(({ cost }) => cost)),
    ...(reports.some(({ overBudget }) => overBudget) && { overBudget: true }),
    stages,
    files: reports.flatMap(({ files }) => files),
    questions: reports.flatMap(({ questions }) => questions),
    warnings: reports.flatMap(({ warnings }) => warnings),
    pipelines,
  };
}
