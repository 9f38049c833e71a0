import type { z } from "zod";
import { SluiceError } from "../spec/errors.js";
import { toToolSchema } from "./json-schema.js";
import type { ToolCall, ToolOffer } from "./model.js";
import type { AgentTask } from "./task.js";

const SUBMIT = "submit";
const SUBMIT_DESCRIPTION =
  "Gives your answer, and is the only way to finish. It is tried on the real data, and failures come back for you " +
  "to repair. Personal data is shown as stand-ins of the same shape. To use one, copy it whole and unchanged: it is " +
  "turned back into the real value.";
const MAX_PROBLEMS = 20;

interface ToolError {
  error: string;
  problems?: string[];
}

export type Answer<T> =
  | { kind: "passed"; result: T }
  | { kind: "output"; content: unknown }
  /** The call was well formed, but the tool or the trial said no. */
  | { kind: "failed" | "rejected"; content: ToolError }
  | { kind: "invalid"; content: ToolError };

export function offersOf<T>({ tools, result }: AgentTask<T>): ToolOffer[] {
  const all = [...tools, { name: SUBMIT, description: SUBMIT_DESCRIPTION, input: result }];
  return all.map(({ name, description, input }, index) => {
    if (!/^[\w-]{1,64}$/.test(name) || all.findIndex((tool) => tool.name === name) !== index) {
      throw new Error(`The tool "${name}" needs a plain name of its own.`);
    }
    return { name, description, schema: toToolSchema(input) };
  });
}

/** Validates one call and runs it. */
export async function answerCall<T>(task: AgentTask<T>, { name, input, problem }: ToolCall): Promise<Answer<T>> {
  if (problem) return { kind: "invalid", content: { error: problem } };
  if (name === SUBMIT) return judge(task, input);
  const tool = task.tools.find((tool) => tool.name === name);
  if (!tool) {
    const names = [...task.tools.map((tool) => tool.name), SUBMIT].join(", ");
    return { kind: "invalid", content: { error: `There is no such tool. The tools are: ${names}.` } };
  }
  const parsed = await tool.input.safeParseAsync(input);
  if (!parsed.success) return invalid(parsed.error);
  try {
    return { kind: "output", content: await tool.run(parsed.data) };
  } catch (error) {
    return { kind: "failed", content: { error: actionable(error) } };
  }
}

/** Holds a submitted or a cached result to its schema and its trial. */
export async function judge<T>(task: AgentTask<T>, submitted: unknown): Promise<Answer<T>> {
  const parsed = await task.result.safeParseAsync(submitted);
  if (!parsed.success) return invalid(parsed.error);
  let failures: string[];
  try {
    failures = await task.check(parsed.data);
  } catch (error) {
    failures = [actionable(error)];
  }
  if (failures.length === 0) return { kind: "passed", result: parsed.data };
  const error = "The answer failed its trial on the real data. Repair it and submit again.";
  return { kind: "rejected", content: { error, problems: firstFew(failures) } };
}

/** Any other error is a defect, which a model must not work around. */
function actionable(error: unknown): string {
  if (error instanceof SluiceError) return error.message;
  throw error;
}

function invalid({ issues }: z.ZodError): Answer<never> {
  const error = "The arguments do not fit the tool's schema. Correct them and call it again.";
  return { kind: "invalid", content: { error, problems: firstFew(issues.flatMap((issue) => describe(issue, []))) } };
}

function describe(issue: z.core.$ZodIssue, parent: PropertyKey[]): string[] {
  const path = [...parent, ...issue.path];
  // Of a union Zod says only "Invalid input". The variant that came closest tells what to change.
  const closest = issue.code === "invalid_union" && issue.errors.toSorted((a, b) => a.length - b.length)[0];
  if (closest) return closest.flatMap((inner) => describe(inner, path));
  return [`${path.map(String).join(".") || "arguments"}: ${issue.message}`];
}

function firstFew(problems: string[]): string[] {
  const more = problems.length - MAX_PROBLEMS;
  return more > 0 ? [...problems.slice(0, MAX_PROBLEMS), `… ${more} more`] : problems;
}
