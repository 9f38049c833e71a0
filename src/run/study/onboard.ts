import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { escapePath } from "tinyglobby";
import { snakeCase } from "../../core/column-name.js";
import { cutAtDate } from "../../core/dated-names.js";
import { addSamples } from "../../postgres/describe-table.js";
import { isAddress } from "../../spec/address.js";
import type { Pipeline, PipelineInput } from "../../spec/pipeline.js";
import { isPipelinePath } from "../../spec/pipeline-path.js";
import type { Cost } from "../../spec/report.js";
import { hasGivenKey } from "../../spec/target.js";
import { list } from "../../spec/words.js";
import type { FileInput } from "../arrival.js";
import type { Context } from "../context.js";
import { checkSettings, targetOf } from "../load/method.js";
import { modelSettings } from "../open-models.js";
import { impliedPipeline, withOptions } from "../pipeline-flags.js";
import { pipelineYaml, writePipelineFile } from "../pipeline-yaml.js";
import type { SuggestResult } from "../quality/suggest-rules.js";
import type { RunOptions } from "../run-files.js";
import { openAddressed, readAddress } from "../sources/addressed.js";
import { chooseTarget, type Study, type TargetOptions } from "./choose-target.js";
import type { Dialogue } from "./dialogue.js";
import type { OnboardedFile } from "./onboard-file.js";
import { checkFree, conclude, type Inputs, studyFiles } from "./study-files.js";

export interface OnboardOptions extends TargetOptions, Omit<RunOptions, "dryRun">, Dialogue {
  /** For the mapping agent, in your own words. It needs a model. */
  instructions?: string;
  /** Where to write the pipeline file. Default: the one given, or the table's name with `.yaml`. Null writes none. */
  output?: string | null;
  /** Overwrite a file that is there. */
  force?: boolean;
  /** Also propose rules from the last file, and queue them. It needs a database. */
  suggestRules?: boolean;
  /** What is true of good rows, in your own words. It implies `suggestRules`, and needs a model. */
  say?: string;
}

export interface OnboardResult {
  /** `waiting` while questions are open. A run of the pipeline asks them again. */
  status: "ready" | "waiting";
  table: string;
  files: OnboardedFile[];
  /** The pipeline file's text, and where it was written. */
  pipeline: string;
  path: string | null;
  /** Null unless they were asked for, and no question is open. */
  suggested: SuggestResult | null;
  cost: Cost;
  warnings: string[];
}

const URL_REFERENCE = `\${SOURCE_URL}`;

/**
 * Proposes a mapping for each layout among the files, asks what is open, and writes a pipeline file. Given a pipeline
 * file first, it writes into that. It loads nothing.
 */
export async function onboard(context: Context, inputs: FileInput[], options: OnboardOptions): Promise<OnboardResult> {
  const [first, ...others] = inputs;
  const address = inputs.find(isAddress);
  if (typeof first === "string" && address === undefined && isPipelinePath(first))
    return (await import("./onboard-pipeline.js")).onboardPipeline(context, first, others, options);
  const addressed = address === undefined ? undefined : readAddress(address, inputs);
  const pipeline = withOptions(
    { ...impliedPipeline("data"), source: addressed?.source, instructions: options.instructions ?? options.describe },
    options,
  );
  const work = (files: Inputs) =>
    studyFiles(files, pipeline, options, async (file) => {
      const study = await chooseTarget(context, options, file);
      checkFree(outPath(study, options), options);
      return withMode(study, pipeline);
    });
  const studied = addressed
    ? await (await import("./sample-source.js")).withSample(context, openAddressed(pipeline, addressed), work)
    : await work(inputs);
  const { study, mappings } = studied;
  const [table, path] = [options.table ?? study.target.table.name, outPath(study, options)];
  if (addressed?.mayBeSecret)
    studied.warnings.push(
      `The address may hold a secret, so the file has ${URL_REFERENCE} for it. Set that for a run.`,
    );

  if (!addressed && pipeline.target.mode === "replace")
    studied.warnings.push(
      "A replace takes all the files that the pipeline finds together. If each is a whole snapshot, remove the last when a new one comes.",
    );

  const source = addressed ? pipeline.source : { files: patternsOf(inputs, path), ...pipeline.source };
  const written: PipelineInput = {
    version: 1,
    name: snakeCase(table, "data"),
    source: addressed?.mayBeSecret ? { ...source, url: URL_REFERENCE } : source,
    target: { ...pipeline.target, table, columns: study.columns },
    instructions: options.instructions,
    gate: options.maxHeld === undefined ? undefined : pipeline.gate,
    model: modelSettings({ env: {} }, options),
  };
  const text = pipelineYaml(written, mappings, path);
  if (path !== null) await writePipelineFile(path, text);
  const subject = path ?? { ...written, mappings: mappings.map(({ mapping }) => mapping) };
  return conclude(context, studied, { table, text, path, pipeline: subject }, options);
}

/** The target as a load in this mode sees it, and a word of warning where the default mode may be the wrong one. */
async function withMode(study: Study, pipeline: Pipeline): Promise<Study> {
  if (!study.context || !study.target.exists) return study;
  const { table, key } = study.target;
  const database = await study.context.database();
  await checkSettings(database, study.target, pipeline.target);
  if (pipeline.target.mode === undefined && pipeline.target.key === undefined) {
    if (hasGivenKey(study.target))
      study.warnings.push(
        `Rows will be appended, and held if the table has their ${list(key)} already. If later files bring changes to rows, add --mode upsert.`,
      );
    return study;
  }
  const target = await targetOf(database, { pipeline, table, yes: false });
  await addSamples(database, target);
  return { ...study, target };
}

function outPath({ target }: Study, { output }: OnboardOptions): string | null {
  return output === undefined ? `${snakeCase(target.table.name, "pipeline")}.yaml` : output;
}

/** Tomorrow's file most likely differs from today's in its numbers and its date: `orders-2024-03.csv` gives `orders-*.csv`. */
function patternsOf(inputs: FileInput[], path: string | null): string | string[] | undefined {
  const patterns = inputs.flatMap((input) => {
    if (typeof input !== "string" || input === "-") return [];
    const folder = relative(dirname(resolve(path ?? "pipeline.yaml")), dirname(resolve(input)));
    const [, stem = "", ending = ""] = /^(.*?)(\.[a-z]\w*)?$/is.exec(basename(input)) ?? [];
    const dated = cutAtDate(stem);
    const name = (dated ? `${dated.before}0${dated.after}` : stem)
      .split(/\d+(?:[-_.T]\d+)*/)
      .map((part) => escapePath(part))
      .join("*");
    return join(escapePath(folder.split(sep).join("/")), name + ending)
      .split(sep)
      .join("/");
  });
  const [first, ...more] = new Set(patterns);
  return first !== undefined && more.length > 0 ? [first, ...more] : first;
}
