import { compileRules } from "../core/rules/compile-rules.js";
import type { Connections } from "../postgres/database.js";
import { rehearse } from "../postgres/rehearsal.js";
import type { Report } from "../spec/report.js";
import { usesQuality } from "../spec/rule.js";
import { bookCall, resultCache } from "../store/model-calls.js";
import { type PipelineVersion, savePipeline } from "../store/pipelines.js";
import { withLearntRules } from "../store/rules.js";
import { type Context, now } from "./context.js";
import type { Job } from "./job.js";
import type { Input } from "./load/entry.js";
import { loadFiles } from "./load/load-files.js";
import { checkSettings, targetOf } from "./load/method.js";
import { type ModelOptions, modelSettings, openSession } from "./open-models.js";
import { expireWhatIsDue } from "./prune.js";
import { RunScope } from "./run-scope.js";

/** Files for one table. */
export interface Task {
  version: PipelineVersion;
  inputs(job: Job): Input[] | Promise<Input[]>;
}

export async function runTasks(
  context: Context,
  tasks: Task[],
  options: ModelOptions & { dryRun?: boolean; runId?: string },
  warnings: string[] = [],
): Promise<Report> {
  const settings = modelSettings(context, options, tasks[0]?.version.pipeline.model);
  const database = await context.database();
  // A wrong table or rule is the fault of the whole run, and is said once, before anything is recorded.
  for (const task of tasks) {
    task.version = await withLearntRules(database, task.version);
    const { version } = task;
    const target = await targetOf(database, version);
    for (const column of target.columns) compileRules(column, { now: now() });
    await checkSettings(database, target, version.pipeline.target);
    if (usesQuality(version))
      task.version = await (await import("./quality/check-quality.js")).checkQuality(
        context,
        database,
        version,
        target,
      );
  }

  const execute = async (connections: Connections) => {
    const scope = new RunScope(context, connections, options.dryRun, options.runId);
    let pipeline: string | null = null;
    // What a model costs is spent, and so booked, in a dry run too.
    const models = await openSession(
      context,
      settings,
      async (call) => {
        scope.countCall(call);
        await bookCall(database, scope.dryRun ? null : scope.id, pipeline, call);
      },
      resultCache(database),
    );
    scope.warnings.push(...warnings);
    return scope.record(async () => {
      for (const { version, inputs } of tasks) {
        const job: Job = { ...version, run: scope, ids: await savePipeline(connections, version), models };
        pipeline = version.pipeline.name;
        await loadFiles(job, await inputs(job));
      }
    });
  };
  if (options.dryRun) return rehearse(database, execute);
  const report = await execute(database);
  // The run is over and recorded. The next one tries again.
  await expireWhatIsDue(context, database).catch((error) => context.options.logger?.debug({ error }, "not pruned"));
  return report;
}
