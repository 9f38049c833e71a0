import { existsSync } from "node:fs";
import { qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import type { Pipeline } from "../../spec/pipeline.js";
import { type Report, shortId } from "../../spec/report.js";
import { filesOfRun, type StoredFile } from "../../store/files.js";
import { loadsOfFile } from "../../store/loads.js";
import { type PipelineVersion, readPipelineVersion } from "../../store/pipelines.js";
import { findRun } from "../../store/runs.js";
import type { Context } from "../context.js";
import { keptInput } from "../kept-input.js";
import { readPipelineFile } from "../pipeline-file.js";
import { withOptions } from "../pipeline-flags.js";
import type { RunOptions } from "../run-files.js";
import { runTasks, type Task } from "../run-tasks.js";
import { carryEdits } from "./carry-edits.js";
import { successionOf } from "./succession-of.js";

export interface ReplayOptions
  extends Pick<
    RunOptions,
    "dates" | "decimal" | "timezone" | "yes" | "read" | "maxHeld" | "dryRun" | "model" | "escalate" | "budget"
  > {
  /** A pipeline file to go by. Default: the run's own as it reads today, or else the settings that the run had. */
  pipeline?: string;
}

/** Takes a run's kept input through today's mapping. The new result takes the earlier one's place in one transaction. */
export async function replay(context: Context, id: string, options: ReplayOptions): Promise<Report> {
  const database = await context.database();
  const { run, status, undoneAt } = (await findRun(database, id)).summary;
  const refuse = (problem: string, remedy: string) =>
    new SluiceError("conflict", problem, { place: `run ${shortId(run)}`, remedy });
  if (status === "running" || status === "queued")
    throw refuse("it is still running", "Wait until it ends, or stop it.");
  const files = await filesOfRun(database, run);
  if (files.length === 0) throw refuse("it read no file", "Name the run that first loaded them; see: sluice runs");
  const gone = files.find(({ expired }) => expired);
  if (gone)
    throw refuse(
      `the raw input of ${gone.name} has been pruned`,
      "Load the file again with --force. In an append, delete its rows first.",
    );

  const [tasks, routedTo]: [Task[], string[]] = [[], []];
  for (const versionId of new Set(files.map((file) => file.pipelineVersionId))) {
    const own = await readPipelineVersion(database, versionId);
    // Items go with their documents, and those by the pipeline as a whole.
    if (own.document?.part === "items") continue;
    const version = own.document ? await readPipelineVersion(database, own.document.trunk) : own;
    // The main table's files stand for the whole, which today's routes divide anew.
    if (version.branch) {
      routedTo.push(version.pipeline.target.table);
      continue;
    }
    const path = options.pipeline ?? (version.path && existsSync(version.path) ? version.path : undefined);
    const pipeline = withOptions(
      path ? withRunFlags(await readPipelineFile(path, context.env), version) : version.pipeline,
      options,
    );
    const itsFiles = files.filter((file) => file.pipelineVersionId === versionId);
    const isIn = async (file: StoredFile) => (await loadsOfFile(database, qualified(own.table), file.id)).length > 0;
    const [loaded, others]: [StoredFile[], StoredFile[]] = [[], []];
    for (const file of itsFiles) ((await isIn(file)) ? loaded : others).push(file);
    // A file with no rows leaves no load, and alone it would be a replace that empties the table.
    if (loaded.length > 0 && modeOf((own.document ? own.pipeline : pipeline).target) === "replace")
      loaded.push(...others.splice(0));

    // Files that are not in the table have nothing to take the place of, and go by the usual rules.
    for (const [group, intent] of [
      [loaded, { replays: run, force: true }],
      [others, {}],
    ] as const) {
      if (group.length === 0) continue;
      tasks.push({
        version: { pipeline, table: version.table, yes: options.yes ?? version.yes, path: version.path, ...intent },
        async inputs(job) {
          const inputs = [];
          for (const file of group)
            inputs.push({ ...keptInput(job.run, file), succession: await successionOf(job, file) });
          return inputs;
        },
        async around(job, load) {
          await load();
          // With their parts for other tables.
          const isOfGroup = (file: StoredFile) =>
            group.some(({ name, hash }) => name === file.name && hash === file.hash);
          await carryEdits(job, files.filter(isOfGroup));
        },
      });
    }
  }
  const tables = tasks
    .flatMap(({ version }) => version.pipeline.routes ?? [])
    .map(({ to }) => typeof to === "object" && to.table);
  const dropped = routedTo.find((table) => !tables.includes(table));
  if (dropped && undoneAt === null)
    throw refuse(`it sent rows to ${dropped}, and no route leads there now`, "Undo it, and replay it then.");
  return runTasks(context, tasks, options);
}

/** What only the run's flags said, such as its sheet or key, still holds. */
function withRunFlags(today: Pipeline, { pipeline: then, flags = {} }: PipelineVersion): Pipeline {
  return withOptions({ ...today, name: then.name }, flags);
}
