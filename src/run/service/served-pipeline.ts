import { resolve } from "node:path";
import { Cron } from "croner";
import { resolveTable } from "../../postgres/table-name.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { remoteKindOf } from "../../spec/pipeline.js";
import { startWatch } from "../../store/drops.js";
import { type PipelineIds, type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import { inOrder } from "../after.js";
import type { Context } from "../context.js";
import { modelSettings } from "../open-models.js";
import { type OpenPipeline, openPipeline } from "../open-pipeline.js";
import { checkWindow } from "../sources/source-task.js";

/** A pipeline that files can be queued for. */
export interface KnownPipeline {
  version: PipelineVersion;
  ids: PipelineIds;
}

/** One whose file this process has read. It has the secrets and the command that the stored version lacks. */
export interface ServedPipeline extends KnownPipeline, OpenPipeline {
  patterns: string[];
  schedule: Cron | null;
  /** The names of the pipelines that it comes after. */
  needs: string[];
  /** Why it was last kept from its source, so that this is logged once. */
  stoppedBy?: string | undefined;
}

/** Each comes after those that it needs. */
export async function readServedPipelines(context: Context, paths: string[]): Promise<ServedPipeline[]> {
  const all: OpenPipeline[] = [];
  for (const path of paths) all.push(await openPipeline(context, path));
  const served: ServedPipeline[] = [];
  for (const { open, needs } of await inOrder(context, all)) served.push(await servedOf(context, open, needs));
  return served;
}

async function servedOf(context: Context, open: OpenPipeline, needs: string[]): Promise<ServedPipeline> {
  const [{ pipeline }, path] = [open, open.path ?? ""];
  const patterns = [pipeline.source.files ?? []].flat();
  const schedule = pipeline.schedule === undefined ? null : parseSchedule(pipeline.schedule, path);
  if (schedule && patterns.length === 0 && !remoteKindOf(pipeline))
    throw new SluiceError("pipeline", "it has a schedule, and no source.files to take", {
      place: path,
      remedy: "Add the one, or remove the other.",
    });
  checkWindow(pipeline, {});
  modelSettings(context, {}, pipeline.model);
  const database = await context.database();
  const table = await resolveTable(database, pipeline.target.table);
  const version = { pipeline, table, yes: false, path: resolve(path) };
  const ids = await savePipeline(database, version);
  await startWatch(database, ids.id);
  return { ...open, version, ids, patterns, schedule, needs };
}

export function parseSchedule(text: string, path: string): Cron {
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
