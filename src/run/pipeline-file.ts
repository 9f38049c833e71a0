import { readFile } from "node:fs/promises";
import { findZone } from "../core/values/zone.js";
import type { Expansion } from "../sources/secrets.js";
import { codeOf, type ErrorCode, messageOf, SluiceError } from "../spec/errors.js";
import { type Pipeline, type PipelineInput, pipelineSchema } from "../spec/pipeline.js";
import { quote } from "../spec/words.js";
import { isRemote, type Locate, type Path, parseSettings } from "./parse-settings.js";

type Env = Record<string, string | undefined>;

/** The parser quotes what it could not read, which may be a password. */
const withoutQuotes = (message: string) => message.replace(/(?:: |(?<=sequence) | "| \(?\\).*/s, "");

async function readYaml(path: string) {
  const { isMap, LineCounter, parseDocument } = await import("yaml");
  const text = await readFile(path, "utf8").catch((cause) => {
    const problem =
      codeOf(cause) === "ENOENT" ? "there is no such pipeline file" : `it cannot be read (${codeOf(cause)})`;
    throw new SluiceError("pipeline", problem, {
      place: path,
      remedy: "Check the path. To load a data file, use: sluice load FILE",
      cause,
    });
  });
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, logLevel: "error" });
  const at = (offset: number) => `${path}:${lines.linePos(offset).line}`;
  const [fault] = document.errors;
  if (fault)
    throw new SluiceError("pipeline", `this is not YAML: ${withoutQuotes(fault.message)}`, {
      place: at(fault.pos[0]),
      remedy: "Correct that line.",
    });
  if (!isMap(document.contents)) {
    throw new SluiceError("pipeline", "this is not a pipeline file", {
      place: path,
      remedy: "It needs version, name and target. To load a data file, use: sluice load FILE",
    });
  }
  return { document, at };
}

/** For `after`, which needs none of that file's secrets. */
export async function readPipelineName(path: string, env: Env, namedAt: string): Promise<string> {
  const { document } = await readYaml(path).catch((error) => {
    if (!(error instanceof SluiceError)) throw error;
    throw new SluiceError("pipeline", error.problem, { place: `${namedAt}: ${error.place}`, remedy: "Correct it." });
  });
  const named = { version: 1, name: document.get("name"), target: { table: "any" } };
  return parsePipeline(named, env, () => `${path}: name`).name;
}

/** `expansions` gets each reference that was replaced within a remote source's settings. */
export async function readPipelineFile(path: string, env: Env, expansions?: Expansion[]): Promise<Pipeline> {
  const { isNode, isScalar, visit } = await import("yaml");
  const { document, at } = await readYaml(path);

  // A value such as 0.10, 007 or a long id means its text, which a float would change.
  visit(document, {
    Scalar(_, node, ancestors) {
      const key = ancestors.findLast((each) => "key" in each && isScalar(each.key)) as
        | { key: { value: unknown } }
        | undefined;
      const textual = [
        "labels",
        "min",
        "max",
        "above",
        "below",
        "values",
        "value",
        "by",
        "from",
        "to",
        "yes",
        "no",
        "with",
        "timezone",
        "sheet",
        "command",
        "run",
        "bearer",
        "password",
        "passphrase",
      ].includes(String(key?.key.value));
      const path = ancestors.flatMap((each) => ("key" in each && isScalar(each.key) ? String(each.key.value) : []));
      // A request's parameters are all text, and its JSON body keeps its types whatever its keys are called.
      const [, part] = /^source\.(?:rest|url)\.(query|headers|body)\./.exec(path.join(".")) ?? [];
      if (
        (part ? part !== "body" : textual) &&
        key?.key !== node &&
        node.value !== null &&
        typeof node.value !== "string"
      )
        node.value = node.source;
    },
  });
  const locate: Locate = (where) => {
    for (let depth = where.length; depth > 0; depth--) {
      const node = document.getIn(where.slice(0, depth), true);
      if (isNode(node) && node.range) return `${at(node.range[0])}: ${where.join(".")}`;
    }
    return where.length > 0 ? `${path}: ${where.join(".")}` : path;
  };
  try {
    return parsePipeline(document.toJS(), env, locate, "pipeline", expansions);
  } catch (cause) {
    throw cause instanceof SluiceError
      ? cause
      : new SluiceError("pipeline", withoutQuotes(messageOf(cause)), { place: path, remedy: "Correct the file." });
  }
}

/** These are stored and reported as they are, so no secret may be expanded into them. */
const LITERAL_PARTS = ["mappings", "instructions", "columns", "rules", "when", "documents"];

export function parsePipeline(
  written: unknown,
  env: Env,
  locate: Locate,
  code: ErrorCode = "pipeline",
  expansions: Expansion[] = [],
): Pipeline {
  const expand = (value: unknown, path: Path): unknown => {
    if (LITERAL_PARTS.includes(String(path.at(-1))) && !isRemote(path)) return value;
    if (Array.isArray(value)) return value.map((item, n) => expand(item, [...path, n]));
    if (typeof value === "object" && value !== null)
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, expand(item, [...path, key])]));
    if (typeof value !== "string" || code === "usage") return value;
    return value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
      const found = env[name];
      if (found !== undefined && isRemote(path)) expansions.push({ name, value: found, path: path.slice(2) });
      if (found !== undefined) return found;
      throw new SluiceError("pipeline", `the environment variable ${name} is not set`, {
        place: locate(path),
        remedy: "Set it, and run again.",
      });
    });
  };
  const pipeline = parseSettings(pipelineSchema, expand(written, []), locate, code);
  checkZone(pipeline.source.timezone, locate(["source", "timezone"]), code);
  return pipeline;
}

export function checkZone(zone: string | undefined, place: string, code: ErrorCode): void {
  if (zone === undefined || findZone(zone)) return;
  throw new SluiceError(code, `${quote(zone)} is not a time zone`, {
    place,
    remedy: "Give a name such as Europe/Berlin or America/New_York, UTC, or an offset such as +02:00.",
  });
}

export async function readPipeline(
  given: string | PipelineInput,
  env: Env,
  expansions?: Expansion[],
): Promise<Pipeline> {
  return typeof given === "string"
    ? readPipelineFile(given, env, expansions)
    : parsePipeline(given, env, (path) => path.join("."), "pipeline", expansions);
}
