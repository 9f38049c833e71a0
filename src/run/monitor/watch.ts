import { displayName, resolveTable } from "../../postgres/table-name.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { describeAge, type Freshness, freshnessOf } from "../../spec/monitor.js";
import type { PipelineInput } from "../../spec/pipeline.js";
import type { RunReport } from "../../spec/run-report.js";
import type { TableName } from "../../spec/target.js";
import { savePipeline } from "../../store/pipelines.js";
import { lastData } from "../../store/profiles.js";
import { finishRun } from "../../store/runs.js";
import type { Context } from "../context.js";
import { readPipeline } from "../pipeline-file.js";
import { judgeError, judgeRun } from "./causes.js";
import { flush, raise, type Watched } from "./outbox.js";

async function watchedOf(context: Context, pipeline: Watched["pipeline"], table: TableName): Promise<Watched> {
  const database = await context.database();
  const { id } = await savePipeline(database, { pipeline, table, yes: false });
  return { database, id, pipeline, table: displayName(table), signal: context.options.signal };
}

/** From a pipeline's path, or the pipeline itself. */
export async function openWatched(context: Context, source: string | PipelineInput): Promise<Watched> {
  const pipeline = await readPipeline(source, context.env);
  return watchedOf(context, pipeline, await resolveTable(await context.database(), pipeline.target.table));
}

/** Runs `work`, then checks freshness and sends alerts. No fault in those changes what became of the rows. */
export async function watchRun(
  context: Context,
  { pipeline, table }: { pipeline: Watched["pipeline"]; table: TableName },
  { dryRun }: { dryRun?: boolean },
  work: () => Promise<RunReport>,
): Promise<RunReport> {
  if (dryRun || !(pipeline.alerts || freshnessOf(pipeline.monitor))) return work();
  const watched = await watchedOf(context, pipeline, table);
  const report = await work().catch(async (error) => {
    if (!(error instanceof SluiceError && error.code === "interrupted")) {
      await raise(watched, null, [judgeError(watched, error)])
        .then(() => flush(watched))
        .catch(() => context.options.logger?.debug({ pipeline: pipeline.name }, "not alerted"));
    }
    throw error;
  });

  const said = report.warnings.length;
  try {
    if (pipeline.alerts) await raise(watched, report.run, await judgeRun(watched, report));
    const freshness = await judgeFreshness(watched);
    if (freshness.stale) report.warnings.push(staleWords(freshness));
    if (freshness.fails) report.status = "failed";
    report.warnings.push(...new Set((await flush(watched)).warnings));
    if (report.warnings.length > said) await finishRun(watched.database, report);
  } catch (error) {
    report.warnings.push(`Freshness and alerts could not be seen to: ${messageOf(error)}`);
  }
  return report;
}

const staleWords = ({ ageSeconds, within }: Freshness) =>
  `No new rows have come for ${describeAge(ageSeconds ?? 0)}, and the pipeline expects some every ${within}.`;

/** Queues an alert if the pipeline has gone stale. One that never loaded a row has nothing to be late for. */
export async function judgeFreshness(watched: Watched): Promise<Freshness> {
  const limit = freshnessOf(watched.pipeline.monitor);
  const last = await lastData(watched.database, watched.id);
  const stale = limit !== null && last !== undefined && last.ageSeconds > limit.seconds;
  const freshness: Freshness = {
    lastDataAt: last?.at.toISOString() ?? null,
    ageSeconds: last ? Math.round(last.ageSeconds) : null,
    within: limit?.within ?? null,
    stale,
    fails: stale && limit.action === "stop",
  };
  const cause = { kind: "stale", key: freshness.lastDataAt, detail: staleWords(freshness) } as const;
  await raise(watched, null, [{ scope: "freshness", causes: stale ? [cause] : [] }]);
  return freshness;
}
