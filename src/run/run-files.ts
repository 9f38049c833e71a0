import { basename, dirname, relative, resolve } from "node:path";
import { snakeCase } from "../core/column-name.js";
import { displayName, resolveTable } from "../postgres/table-name.js";
import { findFiles } from "../sources/find-files.js";
import { SluiceError } from "../spec/errors.js";
import type { Pipeline, PipelineInput, Spelling } from "../spec/pipeline.js";
import type { ReadOptions } from "../spec/read-options.js";
import type { Report } from "../spec/report.js";
import { list } from "../spec/words.js";
import { bookCall, resultCache } from "../store/model-calls.js";
import { savePipeline } from "../store/pipelines.js";
import { arrive, type FileInput, nameOf } from "./arrival.js";
import type { Context } from "./context.js";
import type { Job } from "./job.js";
import { loadFile, reportOn, withTableLock } from "./load/load-file.js";
import { type ModelOptions, modelSettings, openSession } from "./open-models.js";
import { flagOf, parsePipeline, readPipelineFile } from "./pipeline-file.js";
import { resolveTarget } from "./resolve-target.js";
import { RunScope } from "./run-scope.js";

/** Each of these wins over the pipeline file. */
export interface RunOptions extends Spelling, ModelOptions {
  read?: ReadOptions;
  /** The share of a file's rows that may be held before none is loaded. Default: 0.1. */
  maxHeld?: number;
  /** Accept the agents' suggestions, but never a coin toss. */
  yes?: boolean;
}

export interface LoadOptions extends RunOptions {
  /** Default: each file's name. */
  table?: string;
}

interface Task {
  input: FileInput;
  pipeline: Pipeline;
  /** The pipeline of a plain `load` is named after its table, however that was spelled. */
  implied: boolean;
}

export async function load(context: Context, files: FileInput[], options: LoadOptions): Promise<Report> {
  if (files.length === 0) throw new SluiceError("usage", "no file was given", { remedy: "Name at least one." });
  const tasks = files.map((input) => {
    const table = options.table ?? tableNameOf(input);
    return { input, pipeline: withOptions(impliedPipeline(table), options), implied: true };
  });
  return runTasks(context, tasks, options, []);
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
  const files = options.files?.length ? options.files : (await findFiles(patterns, folder)).map(shortPath);
  const warnings = files.length === 0 ? [`No file matches ${list(patterns, "or")} in ${folder}.`] : [];
  return runTasks(
    context,
    files.map((input) => ({ input, pipeline, implied: false })),
    options,
    warnings,
  );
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

export const impliedPipeline = (table: string): PipelineInput => ({
  version: 1,
  name: table || "data",
  target: { table },
});

const defined = <T extends object>(values: T) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;

export function withOptions(
  pipeline: PipelineInput,
  { dates, decimal, timezone, read = {}, maxHeld }: RunOptions,
): Pipeline {
  const source = {
    ...pipeline.source,
    ...defined({ dates, decimal, timezone }),
    read: { ...pipeline.source?.read, ...defined(read) },
  };
  return parsePipeline(
    { ...pipeline, source, gate: { ...pipeline.gate, ...defined({ maxHeld }) } },
    {},
    flagOf,
    "usage",
  );
}

async function runTasks(context: Context, tasks: Task[], options: RunOptions, warnings: string[]): Promise<Report> {
  const settings = modelSettings(context, options, tasks[0]?.pipeline.model);
  const database = await context.database();
  const scope = new RunScope(context, database);
  let current: Job | undefined;
  const models = await openSession(
    context,
    settings,
    async (call) => {
      scope.countCall(call);
      await bookCall(database, scope.id, current?.pipeline.name ?? null, call);
    },
    resultCache(database),
  );

  // A wrong table or rule is the fault of the whole run, and is said once, before anything is recorded.
  const jobs = new Map<string, Job>();
  for (const { pipeline: given, implied } of tasks) {
    if (jobs.has(given.target.table)) continue;
    const table = await resolveTable(database, given.target.table);
    await resolveTarget(database, table, given.target.columns);
    const version = {
      pipeline: implied ? { ...given, name: displayName(table) } : given,
      table,
      yes: options.yes ?? false,
    };
    jobs.set(given.target.table, { ...version, run: scope, ids: await savePipeline(database, version), models });
  }

  scope.warnings.push(...warnings);
  return scope.record(async () => {
    for (const { input, pipeline } of tasks) {
      const job = jobs.get(pipeline.target.table);
      if (!job) continue;
      current = job;
      await reportOn(job, nameOf(input), async (result) => {
        const arrival = await scope.time("extract", () => arrive(input, context.raw));
        await withTableLock(job, (session) => loadFile(job, session, arrival, result));
      });
    }
  });
}
