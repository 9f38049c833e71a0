import { relative, resolve } from "node:path";
import { entry } from "../core/maps.js";
import { displayName, qualified, resolveTable } from "../postgres/table-name.js";
import { isAddress } from "../spec/address.js";
import { SluiceError } from "../spec/errors.js";
import {
  filePatternsOf,
  type Pipeline,
  type PipelineFlags,
  type PipelineInput,
  remoteKindOf,
} from "../spec/pipeline.js";
import type { Report } from "../spec/report.js";
import type { RunReport } from "../spec/run-report.js";
import type { TableName } from "../spec/target.js";
import { list } from "../spec/words.js";
import type { PipelineVersion } from "../store/pipelines.js";
import { arrive, type FileInput, nameOf } from "./arrival.js";
import { noteCommandFile } from "./command-files.js";
import type { Context } from "./context.js";
import type { Input } from "./load/entry.js";
import { watchRun } from "./monitor/watch.js";
import type { ModelOptions } from "./open-models.js";
import { type OpenPipeline, openPipeline } from "./open-pipeline.js";
import { flagsOf, impliedPipeline, tableNameOf, withOptions } from "./pipeline-flags.js";
import { runTasks } from "./run-tasks.js";
import type { WindowOptions } from "./sources/record-batches.js";

export interface RunOptions extends PipelineFlags, ModelOptions {
  /** Accept the agents' suggestions, but never a coin toss. */
  yes?: boolean;
  /** Load content even if it was loaded before. */
  force?: boolean;
  /** Report what would happen, and keep nothing. */
  dryRun?: boolean;
}

export interface LoadOptions extends RunOptions {
  /** Default: each file's name. */
  table?: string;
}

const sourceTasks = () => import("./sources/source-task.js");

const inputOf = ({ raw }: Context, file: FileInput, isFound = false): Input => ({
  name: nameOf(file),
  arrive: () => arrive(file, raw),
  isFound,
});

const intentOf = ({ yes = false, force }: RunOptions) => ({ yes, ...(force && { force }) });

export async function load(context: Context, files: FileInput[], options: LoadOptions): Promise<Report> {
  if (files.length === 0) throw new SluiceError("usage", "no file was given", { remedy: "Name at least one." });
  const address = files.find(isAddress);
  if (address !== undefined) return loadAddress(context, address, files, options);
  const names = files.map((file) => options.table ?? tableNameOf(file));
  // Before the database is started for nothing.
  withOptions(impliedPipeline(names[0] ?? ""), options);
  const database = await context.database();
  const tables = new Map<string, TableName>();
  const groups = new Map<string, { table: TableName; inputs: Input[] }>();
  for (const [n, file] of files.entries()) {
    const name = names[n] ?? "";
    const table = tables.get(name) ?? (await resolveTable(database, name));
    tables.set(name, table);
    entry(groups, qualified(table), () => ({ table, inputs: [] })).inputs.push(inputOf(context, file));
  }
  // The pipeline of a plain `load` is named after its table, however that was spelled.
  const tasks = [...groups.values()].map(({ table, inputs }) => ({
    version: { pipeline: withOptions(impliedPipeline(displayName(table)), options), table, ...intentOf(options) },
    inputs: () => inputs,
  }));
  return runTasks(context, tasks, options);
}

async function loadAddress(context: Context, address: string, all: FileInput[], options: LoadOptions) {
  const { openAddressed, readAddress } = await import("./sources/addressed.js");
  const addressed = readAddress(address, all);
  const table = await resolveTable(await context.database(), options.table ?? tableNameOf(addressed.name));
  const pipeline = withOptions({ ...impliedPipeline(displayName(table)), source: addressed.source }, options);
  const version = { pipeline, table, ...intentOf(options) };
  return (await sourceTasks()).runSource(context, openAddressed(pipeline, addressed), version, options);
}

export interface PipelineRunOptions extends RunOptions, WindowOptions {
  /** In place of the pipeline's source. */
  files?: FileInput[];
}

/** The pipeline with the run's flags laid over it. It throws if the two cannot go together. */
export async function checkedPipeline(open: OpenPipeline, options: PipelineRunOptions): Promise<Pipeline> {
  const pipeline = withOptions(open.pipeline, options);
  const { from, to, watermark, files = [] } = options;
  const hasWindow = [from, to, watermark].some((value) => value !== undefined);
  if (files.length > 0 && hasWindow)
    throw new SluiceError("usage", "--from, --to and --watermark are for a source with a cursor, and not for files", {
      remedy: "Leave out the one or the other.",
    });
  if (files.length > 0) return pipeline;
  const isRemote = remoteKindOf(pipeline) !== undefined;
  if (isRemote || hasWindow) (await sourceTasks()).checkWindow(pipeline, options);
  if (isRemote || filePatternsOf(pipeline).length > 0) return pipeline;
  throw new SluiceError("usage", "the pipeline has no source.files, and no file was given", {
    place: open.path ?? undefined,
    remedy: "Add the one or the other.",
  });
}

/** One pipeline, with no regard to `after`. */
export async function run(context: Context, given: string | PipelineInput, options: PipelineRunOptions) {
  return runPipeline(context, await openPipeline(context, given), options);
}

/** Over the files given, or else over what is new in the pipeline's source. Then its command, and its alerts. */
export async function runPipeline(
  context: Context,
  open: OpenPipeline,
  options: PipelineRunOptions,
): Promise<RunReport> {
  const pipeline = await checkedPipeline(open, options);
  const table = await resolveTable(await context.database(), pipeline.target.table);
  const file = open.path !== null && { path: resolve(open.path), flags: flagsOf(options) };
  const version = { pipeline, table, ...intentOf(options), ...file };
  const hasCommand = pipeline.command !== undefined && !options.dryRun;
  if (hasCommand && file) await noteCommandFile(context, pipeline.name, file.path);
  return watchRun(context, version, options, async () => {
    const report =
      remoteKindOf(pipeline) && !options.files?.length
        ? await (await sourceTasks()).runSource(context, open, version, options)
        : await runLocal(context, open.folder, version, options);
    if (!hasCommand) return report;
    const { hasSucceeded, runCommand } = await import("./command.js");
    return hasSucceeded(report) ? runCommand(context, open, report) : report;
  });
}

async function runLocal(context: Context, folder: string, version: PipelineVersion, options: PipelineRunOptions) {
  const patterns = filePatternsOf(version.pipeline);
  const { findFiles } = await import("../sources/find-files.js");
  const files = options.files?.length ? options.files : (await findFiles(patterns, folder)).map(shortPath);
  const warnings = files.length === 0 ? [`No file matches ${list(patterns, "or")} in ${folder}.`] : [];
  const inputs = () => files.map((each) => inputOf(context, each, !options.files?.length));
  return runTasks(context, [{ version, inputs }], options, warnings);
}

export function shortPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") || short === "-" ? path : short;
}
