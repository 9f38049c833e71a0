import type { z } from "zod";
import type { Ledger, ResultCache } from "../spec/model-call.js";
import type { ModelSettings } from "../spec/model-settings.js";
import type { Stage } from "../spec/types.js";
import type { Budget } from "./budget.js";
import type { Image } from "./model.js";
import type { Prompt } from "./prompt.js";
import type { Recording } from "./recording.js";
import type { Tool } from "./tool.js";

export interface AgentTask<T> {
  stage: Stage;
  agent: string;
  prompt: Prompt;
  /** JSON data, sent as the first user message. */
  input: unknown;
  /** Sent with the input. */
  image?: Image;
  tools: Tool[];
  /** An object schema, offered as the `submit` tool. */
  result: z.ZodType<T>;
  /** The trial on real rows. Its failures go back to the model; none means passed. */
  check(result: T): Promise<string[]>;
  /** For each model. */
  maxTurns?: number;
  /** An abort makes `run` throw the signal's reason. */
  signal?: AbortSignal;
}

export type Outcome<T> =
  | { status: "done"; result: T; model: string; cached: boolean }
  /** The reason is for the report, and names the remedy. */
  /** With `isFault`, the provider or the budget failed and not the model, so a later try may fare better. */
  | { status: "gave-up"; reason: string; isFault: boolean };

export interface SessionOptions {
  settings: ModelSettings;
  /** The only source of keys and base URLs. */
  env: Record<string, string | undefined>;
  ledger: Ledger;
  cache: ResultCache;
  tap?: SessionTap;
  /** Sessions that are given the same object, empty at first, spend from one budget. */
  purse?: Purse;
}

/** How an eval watches sessions that it does not open itself. */
interface SessionTap {
  /** Hears of every call, besides the ledger. */
  ledger: Ledger;
  onGiveUp(reason: string): void;
  recording?: Recording;
  /** Takes the place of each session's own. */
  purse?: Purse;
}

export interface Purse {
  budget?: Budget;
}

export interface CellColumn {
  pii: boolean;
  /** Bare digits look like any id, and are masked only under a name such as `phone` or `ssn`. */
  name?: string;
  /** Cuts a long cell and adds "…". Cutting it yourself could leave half of a number that is then not recognised. */
  maxLength?: number;
  /** The value is a constant of the model's steps. It is not masked if the model wrote it so, and not as a stand-in. */
  echo?: boolean;
}

/** Serves one run, and holds its budget and its stand-ins. */
export interface ModelSession {
  /** False under `send: names`. */
  readonly sendsValues: boolean;
  /**
   * What a model may see of a cell. Call it on each cell that goes into a task's input, a tool's output or a
   * trial's failure: it gives a stand-in for a `pii` column, and null when no values are sent.
   */
  showCell(value: string, column: CellColumn): string | null;
  run<T>(task: AgentTask<T>): Promise<Outcome<T>>;
  /** The same session with the `escalate` model alone, where one is named. */
  readonly stronger?: ModelSession & { name: string };
}
