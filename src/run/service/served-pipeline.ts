import { dirname, resolve } from "node:path";
import { Cron } from "croner";
import { resolveTable } from "../../postgres/table-name.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { startWatch } from "../../store/drops.js";
import { type PipelineIds, type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import type { Context } from "../context.js";
import { modelSettings } from "../open-models.js";
import { readPipelineFile } from "../pipeline-file.js";

/** A pipeline that files can be queued for. */
export interface KnownPipeline {
  version: PipelineVersion;
  ids: PipelineIds;
}

/** One whose file this process has read. Its `version` has the secrets that the stored one lacks. */
export interface ServedPipeline extends KnownPipeline {
  path: string;
  /** What its patterns and its archive are relative to. */
  folder: string;
  patterns: string[];
  schedule: Cron | null;
}

export async function readServedPipeline(context: Context, path: string): Promise<ServedPipeline> {
  const pipeline = await readPipelineFile(path, context.env);
  const patterns = [pipeline.source.files ?? []].flat();
  const schedule = pipeline.schedule === undefined ? null : parseSchedule(pipeline.schedule, path);
  if (schedule && patterns.length === 0)
    throw new SluiceError("pipeline", "it has a schedule, and no source.files to take", {
      place: path,
      remedy: "Add the one, or remove the other.",
    });
  modelSettings(context, {}, pipeline.model);
  const database = await context.database();
  const table = await resolveTable(database, pipeline.target.table);
  const version = { pipeline, table, yes: false, path: resolve(path) };
  const ids = await savePipeline(database, version);
  await startWatch(database, ids.id);
  return { version, ids, path, folder: dirname(version.path), patterns, schedule };
}

function parseSchedule(text: string, path: string): Cron {
  try {
    const cron = new Cron(text, { timezone: "UTC" });
    if (!cron.nextRun()) throw new Error("it never comes");
    return cron;
  } catch (cause) {
    throw new SluiceError(
      "pipeline",
      `this is not a cron schedule (${messageOf(cause).replace(/^CronPattern: /, "")})`,
      {
        place: `${path}: schedule`,
        remedy: 'Write minute, hour, day, month and weekday, as in "0 6 * * 1-5".',
      },
    );
  }
}
