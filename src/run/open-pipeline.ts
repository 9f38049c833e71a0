import { dirname, resolve } from "node:path";
import { type Expansion, type Scrub, scrubberOf } from "../sources/secrets.js";
import { SluiceError } from "../spec/errors.js";
import { type Pipeline, type PipelineInput, remoteKindOf } from "../spec/pipeline.js";
import type { Context } from "./context.js";
import { readPipeline } from "./pipeline-file.js";

/** A pipeline as its user gave it, with the secrets and the command that a stored version lacks. */
export interface OpenPipeline {
  pipeline: Pipeline;
  /** Of its file, as it was given. Null for an object. */
  path: string | null;
  /** What its paths are relative to. */
  folder: string;
  scrub: Scrub;
}

/** A bucket's client takes these where the settings have none. */
const awsKeysOf = ({ AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN }: Context["env"]) => ({
  accessKeyId: AWS_ACCESS_KEY_ID,
  AWS_SECRET_ACCESS_KEY,
  AWS_SESSION_TOKEN,
});

export async function openPipeline(
  { env }: Pick<Context, "env">,
  given: string | PipelineInput,
): Promise<OpenPipeline> {
  const expansions: Expansion[] = [];
  const path = typeof given === "string" ? given : null;
  const pipeline = await readPipeline(given, env, expansions);
  // A program may have built the object from a request, or from what a model wrote.
  if (path === null && pipeline.command)
    throw new SluiceError("pipeline", "a command is taken only from a pipeline file", {
      place: "command",
      remedy: "Give the file's path, or start the command from your program.",
    });
  const kind = remoteKindOf(pipeline);
  const scrub = scrubberOf([kind && pipeline.source[kind], kind === "s3" && awsKeysOf(env)], expansions);
  return { pipeline, path, folder: path === null ? process.cwd() : dirname(resolve(path)), scrub };
}
