// What flags and a file's name make of a pipeline.
import { basename } from "node:path";
import { snakeCase } from "../core/column-name.js";
import { defined } from "../core/defined.js";
import { SluiceError } from "../spec/errors.js";
import type { Pipeline, PipelineFlags, TargetedInput } from "../spec/pipeline.js";
import { type FileInput, nameOf } from "./arrival.js";
import { flagOf } from "./parse-settings.js";
import { parsePipeline } from "./pipeline-file.js";

export function tableNameOf(input: FileInput): string {
  if (input === "-")
    throw new SluiceError("usage", "standard input has no name to call the table by", { remedy: "Add --table NAME." });
  return snakeCase(basename(nameOf(input)).replace(/(?<=.)(?:\.[a-z]\w{0,6})?(?:\.gz|\.zip)?$/i, ""), "data");
}

/** The pipeline of a plain `load`. */
export const impliedPipeline = (table: string): TargetedInput => ({
  version: 1,
  name: table || "data",
  target: { table },
});

/** Of all the options, those that set something in a pipeline. */
export function flagsOf({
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

/** The pipeline with the flags laid over it. A fault is named by its flag. */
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
