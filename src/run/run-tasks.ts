import type { Connections } from "../postgres/database.js";
import { rehearse } from "../postgres/rehearsal.js";
import { hasLookups } from "../spec/lookup.js";
import type { Report } from "../spec/report.js";

import { bookCall, resultCache } from "../store/model-calls.js";
import { notePipelineOfRun } from "../store/outcomes.js";
import type { PipelineVersion } from "../store/pipelines.js";

import type { Context } from "./context.js";
import { type Job, withBranches } from "./job.js";
import type { Input } from "./load/entry.js";
import { loadFiles } from "./load/load-files.js";
import { checkedVersions, openJob, type Versions } from "./open-job.js";
import { type ModelOptions, modelSettings, openSessions } from "./open-models.js";
import { expireWhatIsDue } from "./prune.js";
import { RunScope } from "./run-scope.js";

/** Files for one table. */
export interface Task {
  version: PipelineVersion;
  inputs(job: Job): Input[] | Promise<Input[]>;
  /** For what must hold from before its inputs are asked for until they have loaded. */
  around?(job: Job, load: () => Promise<unknown>): Promise<unknown>;
}

export async function runTasks(
  context: Context,
  tasks: Task[],
  options: ModelOptions & { dryRun?: boolean; runId?: string },
  warnings: string[] = [],
): Promise<Report> {
  const settings = modelSettings(context, options, tasks[0]?.version.pipeline.model);
  const database = await context.database();
  const checked: Versions[] = [];
  for (const { version } of tasks) checked.push(await checkedVersions(context, database, version));

  const execute = async (connections: Connections) => {
    const scope = new RunScope(context, connections, options.dryRun, options.runId);
    let pipeline: string | null = null;
    // What a model costs is spent, and so booked, in a dry run too.
    const sessions = await openSessions(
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
      for (const [n, { version, inputs, around }] of tasks.entries()) {
        const job = await openJob(scope, checked[n] as Versions, sessions);
        pipeline = version.pipeline.name;
        await notePipelineOfRun(connections, scope.id, job.ids.id);
        const looksUp = withBranches(job).some((each) => hasLookups(each.pipeline.target.columns));
        if (looksUp && !version.replays) await (await import("./lookup/release-found.js")).releaseFound(job);
        const load = async () => loadFiles(job, await inputs(job));
        await (around ? around(job, load) : load());
      }
      scope.isOverBudget = sessions.purse.budget?.hasRunOut ?? false;
    });
  };
  if (options.dryRun) return rehearse(database, execute);
  const report = await execute(database);
  // The run is over and recorded. The next one tries again.
  await expireWhatIsDue(context, database).catch((error) => context.options.logger?.debug({ error }, "not pruned"));
  return report;
}
