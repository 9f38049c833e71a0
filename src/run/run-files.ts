import { basename, dirname, relative, resolve } from "node:path";
import { snakeCase } from "../core/column-name.js";
import { entry } from "../core/profile/tally.js";
import { displayName, qualified, resolveTable } from "../postgres/table-name.js";

import { SluiceError } from "../spec/errors.js";
import type { Pipeline, PipelineFlags, PipelineInput, TargetedInput } from "../spec/pipeline.js";
import type { Report } from "../spec/report.js";
import type { TableName } from "../spec/target.js";
import { list } from "../spec/words.js";
import { arrive, type FileInput, nameOf } from "./arrival.js";
import type { Context } from "./context.js";
import type { Input } from "./load/entry.js";
import { watchRun } from "./monitor/watch.js";
import type { ModelOptions } from "./open-models.js";
import { flagOf, parsePipeline, readPipelineFile } from "./pipeline-file.js";
import { runTasks } from "./run-tasks.js";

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

const inputOf = ({ raw }: Context, file: FileInput, isFound = false): Input => ({
  name: nameOf(file),
  arrive: () => arrive(file, raw),
  isFound,
});

const intentOf = ({ yes = false, force }: RunOptions) => ({ yes, ...(force && { force }) });

export async function load(context: Context, files: FileInput[], options: LoadOptions): Promise<Report> {
  if (files.length === 0) throw new SluiceError("usage", "no file was given", { remedy: "Name at least one." });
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

/** Over the files given, or else over what is new in the pipeline's source. */
export async function run(
  context: Context,
  source: string | PipelineInput,
  options: RunOptions & { files?: FileInput[] },
): Promise<Report> {
  const written =
    typeof source === "string"
      ? await readPipelineFile(source, context.env)
      : parsePipeline(source, context.env, (path) => path.join("."));
  const pipeline = withOptions(written, options);
  const patterns = [pipeline.source.files ?? []].flat();
  if (!options.files?.length && patterns.length === 0) {
    throw new SluiceError("usage", "the pipeline has no source.files, and no file was given", {
      remedy: "Add the one or the other.",
    });
  }
  const folder = typeof source === "string" ? dirname(resolve(source)) : process.cwd();
  const { findFiles } = await import("../sources/find-files.js");
  const files = options.files?.length ? options.files : (await findFiles(patterns, folder)).map(shortPath);
  const warnings = files.length === 0 ? [`No file matches ${list(patterns, "or")} in ${folder}.`] : [];
  const table = await resolveTable(await context.database(), pipeline.target.table);
  const file = typeof source === "string" && { path: resolve(source), flags: flagsOf(options) };
  const inputs = () => files.map((each) => inputOf(context, each, !options.files?.length));
  const version = { pipeline, table, ...intentOf(options), ...file };
  return watchRun(context, version, options, () => runTasks(context, [{ version, inputs }], options, warnings));
}

function shortPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") || short === "-" ? path : short;
}

export function tableNameOf(input: FileInput): string {
  if (input === "-")
    throw new SluiceError("usage", "standard input has no name to call the table by", { remedy: "Add --table NAME." });
  return snakeCase(basename(nameOf(input)).replace(/(?<=.)(?:\.[a-z]\w{0,6})?(?:\.gz|\.zip)?$/i, ""), "data");
}

export const impliedPipeline = (table: string): TargetedInput => ({
  version: 1,
  name: table || "data",
  target: { table },
});

const defined = <T extends object>(values: T) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;

function flagsOf({
  dates,
  decimal,
  timezone,
  read,
  maxHeld,
  mode,
  key,
  latestBy,
  closeMissing,
}: PipelineFlags): PipelineFlags {
  return { dates, decimal, timezone, read, maxHeld, mode, key, latestBy, closeMissing };
}

export function withOptions(pipeline: TargetedInput, flags: PipelineFlags): Pipeline {
  const { dates, decimal, timezone, read = {}, maxHeld, mode, key, latestBy, closeMissing } = flags;
  const source = {
    ...pipeline.source,
    ...defined({ dates, decimal, timezone }),
    read: { ...pipeline.source?.read, ...defined(read) },
  };
  const history = closeMissing === undefined ? undefined : { ...pipeline.target.history, closeMissing };
  const target = { ...pipeline.target, ...defined({ mode, key, latestBy, history }) };
  return parsePipeline(
    { ...pipeline, source, target, gate: { ...pipeline.gate, ...defined({ maxHeld }) } },
    {},
    flagOf,
    "usage",
  );
}
