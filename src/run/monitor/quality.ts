import { statSync } from "node:fs";
import { median } from "../../core/monitor/statistics.js";
import { displayName, resolveTable } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import type { Quality } from "../../spec/monitor.js";
import type { PipelineInput } from "../../spec/pipeline.js";
import { isPipelinePath } from "../../spec/pipeline-path.js";
import { scoreOf, sumRows, worstStatus } from "../../spec/report.js";
import { quote } from "../../spec/words.js";
import { countUndelivered } from "../../store/alerts.js";
import { spotChecksOf } from "../../store/documents.js";
import { latestVersion } from "../../store/pipelines.js";
import { pipelineNameOf, readFindings, runsOfPipeline } from "../../store/profiles.js";
import type { Context } from "../context.js";
import { openQuestions } from "./causes.js";
import { findingsOf } from "./check-file.js";
import { flush, type Watched } from "./outbox.js";
import { judgeFreshness, openWatched } from "./watch.js";

export interface QualityOptions {
  /** How many runs to look at. Default: 14. */
  limit?: number;
}

/** How a pipeline is doing. Given as a file or an object, which alone has the URLs, it also sends the alerts that are due. */
export async function quality(
  context: Context,
  source: string | PipelineInput,
  { limit = 14 }: QualityOptions,
): Promise<Quality> {
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new SluiceError("usage", "this is not a number of runs", { place: "--limit", remedy: "Give 1 or more." });
  const watched =
    typeof source === "string" && !isFile(source)
      ? await findByName(context, source)
      : await openWatched(context, source);
  return qualityOf(watched, limit);
}

export async function qualityOf(watched: Watched, limit: number): Promise<Quality> {
  const { database, id, pipeline, table } = watched;
  const freshness = await judgeFreshness(watched);
  const { warnings } = await flush(watched);
  const [loads, questions] = [await readFindings(database, id), await openQuestions(watched)];

  const recent = await runsOfPipeline(database, id, limit);
  const landed = recent.flatMap(({ files }) => files).filter(({ rows }) => rows.loaded > 0);
  const runs = recent.map(({ run, startedAt, files }) => {
    const rows = sumRows(files.map((file) => file.rows));
    return {
      run,
      startedAt: startedAt.toISOString(),
      status: worstStatus(files),
      score: scoreOf(rows),
      rows,
      findings: loads.filter((load) => load.run === run).flatMap(({ findings }) => findings).length,
    };
  });
  const score = latestAndUsual(runs.filter(({ rows }) => rows.read > 0).map((run) => run.score));
  const latestLoads = [...new Map(loads.map((load) => [load.sourceId, load])).values()];
  return {
    pipeline: pipeline.name,
    table,
    score: score.latest,
    trend: score.latest === null || score.usual === null ? null : Math.round((score.latest - score.usual) * 100) / 100,
    runs,
    volume: latestAndUsual(landed.map(({ rows }) => rows.read)),
    findings: [
      ...questions.flatMap((item) =>
        findingsOf(item).map((finding) => ({ ...finding, file: item.files.at(-1) ?? "", question: item.id })),
      ),
      // What stopped a file that is now loaded has been settled by a person.
      ...latestLoads.flatMap(({ file, findings }) =>
        findings.filter(({ action }) => action === "warn").map((finding) => ({ ...finding, file, question: null })),
      ),
    ],
    openQuestions: questions.length,
    ...(pipeline.documents && { spotChecks: await spotChecksOf(database, pipeline.name) }),
    freshness,
    undeliveredAlerts: await countUndelivered(database, id),
    warnings,
  };
}

/** A folder of drops is often called as its pipeline is. */
const isFile = (name: string) => isPipelinePath(name) || statSync(name, { throwIfNoEntry: false })?.isFile();

function latestAndUsual(values: number[]) {
  return { latest: values.at(-1) ?? null, usual: values.length > 1 ? median(values.slice(0, -1)) : null };
}

/** With the settings that it had when it last read a file. */
async function findByName(context: Context, name: string): Promise<Watched> {
  const database = await context.database();
  const byTable = async () => {
    const table = await resolveTable(database, name);
    const pipeline = await pipelineNameOf(database, displayName(table));
    return pipeline === undefined ? undefined : latestVersion(database, pipeline, table);
  };
  const found = (await latestVersion(database, name, null)) ?? (await byTable());
  if (found) return { database, id: found.id, pipeline: found.pipeline, table: displayName(found.table) };
  throw new SluiceError("usage", `no pipeline or table ${quote(name)} has been loaded here`, {
    remedy: "Give a pipeline file, or see the names with: sluice runs",
  });
}
