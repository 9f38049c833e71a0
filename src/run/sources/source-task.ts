import { isEmpty } from "../../postgres/describe-table.js";
import { LOCKS } from "../../postgres/locks.js";
import { qualified } from "../../postgres/table-name.js";
import { describeSource, openSource, type SourceFacts } from "../../sources/open-source.js";
import type { Source } from "../../sources/source.js";
import { isFault, SluiceError } from "../../spec/errors.js";
import { type Pipeline, targetsOf } from "../../spec/pipeline.js";
import type { RunReport, WatermarkReport } from "../../spec/run-report.js";
import { waitingBatches } from "../../store/batches.js";
import { forgetLoadsInto } from "../../store/loads.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { finishRun } from "../../store/runs.js";
import { dropWaitingBytes } from "../../store/waiting-bytes.js";
import type { Context } from "../context.js";
import { type Job, withBranches } from "../job.js";
import type { Input } from "../load/entry.js";
import { withTableLock } from "../load/load-files.js";
import type { OpenPipeline } from "../open-pipeline.js";
import { runTasks, type Task } from "../run-tasks.js";
import { batchInputs, takesAll, type WindowOptions, watermarkOf } from "./record-batches.js";
import { fileInputs } from "./remote-files.js";

export const sourceOf = ({ env, options }: Context, { pipeline, folder, scrub }: OpenPipeline): Source =>
  openSource(pipeline, { folder, env, signal: options.signal }, scrub);

/** Refuses settings that would lose rows, before anything is read. */
export function checkWindow(pipeline: Pipeline, { from, to, watermark }: WindowOptions): void {
  const hasCursor = describeSource(pipeline)?.hasCursor;
  const given = Object.entries({ from, to, watermark }).filter(([, value]) => value !== undefined);
  const [[flag] = [], [empty] = []] = [given[0], given.find(([, value]) => value === "")];
  // As from a variable that is not set. It must not stand for "from the start".
  if (empty) throw new SluiceError("usage", "it is empty", { place: `--${empty}`, remedy: "Give it a cursor value." });
  if (flag && !hasCursor)
    throw new SluiceError("usage", `the source of ${pipeline.name} has no cursor`, {
      place: `--${flag}`,
      remedy: "Give it one, or leave the flag out.",
    });
  if (watermark !== undefined && flag !== "watermark")
    throw new SluiceError("usage", "a backfill leaves the watermark alone", {
      place: "--watermark",
      remedy: `Use either this or --${flag}.`,
    });
  const whole = targetsOf(pipeline).find(takesAll);
  if (hasCursor && whole)
    throw new SluiceError(
      "pipeline",
      `a source with a cursor gives only what is new, and ${whole.history?.closeMissing ? "closeMissing would close" : "a replace would remove"} all other rows`,
      { place: whole.table, remedy: "Use upsert, or leave the cursor out so that each run reads everything." },
    );
}

export interface SourceOptions extends WindowOptions {
  /** Called once the run is on record. */
  onStart?(): Promise<void>;
}

/** What is new in a pipeline's remote source, as input for a run. `onWatermark` is called once that has loaded. */
function sourceTask(
  context: Context,
  open: OpenPipeline,
  version: PipelineVersion,
  options: SourceOptions,
  onWatermark?: (watermark: WatermarkReport) => void,
): Task {
  const facts = describeSource(version.pipeline) as SourceFacts;
  const source = sourceOf(context, open);
  return {
    version,
    inputs: (job) => inputsOf(job, source, facts, options),
    async around(job, load) {
      const { database, dryRun } = job.run;
      const work = async () => {
        await forgetEmptiedTables(job);
        const before = await watermarkOf(job, facts);
        const waited = await waitingBatches(database, job.ids.id);
        await load().finally(() => source.close());
        // A batch that was read from the same watermark may have taken their place.
        for (const hash of waited) await dropWaitingBytes(database, hash);
        if (facts.hasCursor) onWatermark?.({ before, after: await watermarkOf(job, facts) });
      };
      await options.onStart?.();
      // A second run would read the same records, only to find at its commit that they are in.
      return dryRun ? work() : database.locked(LOCKS.drops, `source ${job.ids.id}`, work);
    },
  };
}

export async function runSource(
  context: Context,
  open: OpenPipeline,
  version: PipelineVersion,
  options: SourceOptions & Parameters<typeof runTasks>[2],
): Promise<RunReport> {
  let watermark: WatermarkReport | undefined;
  const task = sourceTask(context, open, version, options, (reached) => {
    watermark = reached;
  });
  const report: RunReport = await runTasks(context, [task], options);
  if (!watermark) return report;
  report.watermark = watermark;
  // The run is over and recorded, with or without this.
  if (!report.dryRun) await finishRun(await context.database(), report).catch(() => {});
  return report;
}

function forgetEmptiedTables(job: Job): Promise<void> {
  return withTableLock(job, async (session) => {
    for (const { table } of withBranches(job))
      if (await isEmpty(session, table)) await forgetLoadsInto(session, qualified(table));
  });
}

/** All is downloaded before any is loaded, so a source that fails is the run's only input, and nothing lands. */
async function inputsOf(job: Job, source: Source, facts: SourceFacts, window: WindowOptions): Promise<Input[]> {
  try {
    return await job.run.time("extract", () =>
      facts.givesRecords ? batchInputs(job, source, facts, window) : fileInputs(job, source, facts),
    );
  } catch (error) {
    if (!isFault(error)) throw error;
    return [{ name: facts.place, arrive: () => Promise.reject(error) }];
  }
}
