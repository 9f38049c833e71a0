import { readFile } from "node:fs/promises";
import type { z } from "zod";
import { findZone } from "../core/values/zone.js";
import type { Expansion } from "../sources/secrets.js";
import { codeOf, type ErrorCode, messageOf, SluiceError } from "../spec/errors.js";
import { type Pipeline, pipelineSchema, REMOTE_KINDS } from "../spec/pipeline.js";
import { list, quote } from "../spec/words.js";

type Path = PropertyKey[];
type Env = Record<string, string | undefined>;

/** Says where a setting is, for a message. */
export type Locate = (path: Path) => string;

/** For settings that came from flags: `gate.maxHeld` is `--max-held`. */
export const flagOf: Locate = (path) =>
  `--${String(path.findLast((key) => typeof key === "string")).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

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

/** Whether a setting lies within those of a remote source. */
const isRemote = ([part, kind]: Path) => part === "source" && REMOTE_KINDS.some((each) => each === kind);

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

/** Reports the first thing that is wrong, with its place. */
export function parseSettings<T>(schema: z.ZodType<T>, value: unknown, locate: Locate, code: ErrorCode): T {
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  // A misspelled key also shows as a missing one, and is the better clue.
  const issues = parsed.error.issues.flatMap(closestIssues);
  const issue = issues.find((each) => each.code === "unrecognized_keys") ?? issues[0];
  const unknown = issue?.code === "unrecognized_keys" ? issue.keys : [];
  if (issue && mayQuoteSecret(issue))
    throw new SluiceError(code, "a part of this is no setting", {
      place: locate(issue.code === "invalid_key" ? issue.path.slice(0, -1) : issue.path),
      remedy: "Put a space after each colon, and a value with a comma or a brace in quotes.",
    });
  const missing = issue?.code === "invalid_type" && issue.input === undefined;
  const problem =
    unknown.length > 0
      ? `there is no setting ${list(unknown.map(quote), "or")}`
      : missing
        ? "this is missing"
        : (issue?.message ?? "");
  throw new SluiceError(code, problem.replace(/^Invalid \w+: /, ""), {
    place: locate([...(issue?.path ?? []), ...unknown.slice(0, 1)]),
    remedy: code === "usage" ? "See sluice --help." : "Correct it; docs/pipelines.md lists the settings.",
  });
}

/** Of a setting that has a short form and a long one, what is wrong with the form that was written. */
function closestIssues(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union" || !(isRemote(issue.path) || issue.path[0] === "command")) return [issue];
  const isOtherForm = ({ code, path }: z.core.$ZodIssue) =>
    path.length === 0 && (code === "invalid_type" || code === "invalid_value");
  const written = issue.errors.find((issues) => !issues.some(isOtherForm));
  return written?.flatMap((each) => closestIssues({ ...each, path: [...issue.path, ...each.path] })) ?? [issue];
}

/** A secret with a comma in it, or no space before it, ends up as a key with no value. */
function mayQuoteSecret(issue: z.core.$ZodIssue): boolean {
  if (!isRemote(issue.path)) return false;
  if (issue.code !== "unrecognized_keys") return issue.code === "invalid_key";
  return issue.keys.some((key) => issue.input?.[key] === null || !/^[a-z_-]+$/i.test(key));
}

export function checkZone(zone: string | undefined, place: string, code: ErrorCode): void {
  if (zone === undefined || findZone(zone)) return;
  throw new SluiceError(code, `${quote(zone)} is not a time zone`, {
    place,
    remedy: "Give a name such as Europe/Berlin or America/New_York, UTC, or an offset such as +02:00.",
  });
}
