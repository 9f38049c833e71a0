import { readFile } from "node:fs/promises";
import { addSamples } from "../../postgres/describe-table.js";
import { resolveTable } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";
import type { FileInput } from "../arrival.js";
import { type Context, now } from "../context.js";
import { targetOf } from "../load/method.js";
import { checkedVersions } from "../open-job.js";
import { modelSettings } from "../open-models.js";
import { openPipeline } from "../open-pipeline.js";
import { withOptions } from "../pipeline-flags.js";
import { withMappings, withSettings, writePipelineFile } from "../pipeline-yaml.js";
import { pinnedMapping } from "../plan/precedent.js";
import { layoutsOf, type Study } from "./choose-target.js";
import { openLoneAgent } from "./lone-agent.js";
import type { OnboardOptions, OnboardResult } from "./onboard.js";
import { withSample } from "./sample-source.js";
import { checkFree, conclude, type Inputs, studyFiles } from "./study-files.js";

/** For a pipeline file that is there: maps a sample of its source, or the files given, and writes the mappings into it. */
export async function onboardPipeline(
  context: Context,
  file: string,
  given: FileInput[],
  options: OnboardOptions,
): Promise<OnboardResult> {
  const target = (["table", "like", "schema", "describe"] as const).find((key) => options[key] !== undefined);
  if (target)
    throw new SluiceError("usage", `${quote(file)} says what the target is`, {
      place: `--${target}`,
      remedy: "Leave the flag out.",
    });
  const open = await openPipeline(context, file);
  if (open.pipeline.documents)
    throw new SluiceError("usage", "documents have no columns to map", {
      place: file,
      remedy: "To see what would be loaded, use: sluice run PIPELINE --dry-run",
    });
  const path = options.output === undefined ? file : options.output;
  if (path !== file) checkFree(path, options);
  const instructions = options.instructions ?? open.pipeline.instructions;
  const pipeline = withOptions({ ...open.pipeline, instructions }, options);

  const database = await context.database();
  const table = await resolveTable(database, pipeline.target.table);
  const [version] = await checkedVersions(context, database, { pipeline, table, yes: false });
  const model = modelSettings(context, options, pipeline.model);
  const study: Study = {
    target: await targetOf(database, version),
    columns: {},
    layouts: await layoutsOf(database, table),
    agent: await openLoneAgent(context, { model }, { database, pipeline: pipeline.name }),
    context,
    warnings: [],
  };
  const unprotected = study.target.columns.filter(({ name }) => !pipeline.target.columns?.[name]?.protect);
  if (study.target.exists) await addSamples(database, { ...study.target, columns: unprotected });
  const work = (inputs: Inputs) => studyFiles(inputs, pipeline, options, async () => study);
  const studied = await (given.length > 0 ? work(given) : withSample(context, open, work));

  // One that the file has for a layout that was seen is what the new one started from.
  const replaced = studied.mappings.map(({ sources }) => pinnedMapping(pipeline, sources, now()));
  const kept = pipeline.mappings.filter((mapping) => !replaced.includes(mapping));
  const mappings = [...kept.map((mapping) => ({ mapping, title: "As it was written" })), ...studied.mappings];
  const { dates, decimal, timezone, read, maxHeld, mode, key, latestBy, closeMissing } = options;
  const settings = {
    source: { dates, decimal, timezone, read },
    target: { mode, key, latestBy, history: { closeMissing }, columns: study.columns },
    gate: { maxHeld },
    instructions: options.instructions,
  };
  const text = withMappings(withSettings(await readFile(file, "utf8"), settings), mappings);
  if (path !== null) await writePipelineFile(path, text);
  return conclude(context, studied, { table: pipeline.target.table, text, path, pipeline: path ?? file }, options);
}
