import type { z } from "zod";
import { type ErrorCode, SluiceError } from "../spec/errors.js";
import { REMOTE_KINDS } from "../spec/pipeline.js";
import { list, quote } from "../spec/words.js";

export type Path = PropertyKey[];
/** Says where a setting is, for a message. */
export type Locate = (path: Path) => string;

/** For settings that came from flags: `gate.maxHeld` is `--max-held`. */
export const flagOf: Locate = (path) =>
  `--${String(path.findLast((key) => typeof key === "string")).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Whether a setting lies within those of a remote source. */
export const isRemote = ([part, kind]: Path) => part === "source" && REMOTE_KINDS.some((each) => each === kind);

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
