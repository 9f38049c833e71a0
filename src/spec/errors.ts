export type ErrorCode =
  /** A wrong flag, argument or answer. */
  | "usage"
  /** A file that is missing or cannot be read as a table. */
  | "input"
  /** A wrong pipeline file or mapping. */
  | "pipeline"
  | "database"
  /** The disk is full or may not be written. */
  | "storage"
  | "model"
  /** The table has changed so that a load cannot be taken out safely. */
  | "conflict"
  /** An answer that breaks a document's sum or rule, and is taken if it is given again with `anyway`. */
  | "contested"
  /** Stopped by Ctrl-C or an abort signal. */
  | "interrupted";

export interface ErrorDetails {
  /** Where the fault is: a file and line, a table, a setting. */
  place?: string;
  /** What the user can do about it, as a sentence. */
  remedy: string;
  /** True when the same call may succeed later. */
  retryable?: boolean;
  cause?: unknown;
}

/** A fault that the user can act on. Front ends print its message and no stack. */
export class SluiceError extends Error {
  override readonly name = "SluiceError";
  readonly code: ErrorCode;
  readonly problem: string;
  readonly place: string | undefined;
  readonly remedy: string;
  readonly retryable: boolean;

  constructor(code: ErrorCode, problem: string, { place, remedy, retryable = false, cause }: ErrorDetails) {
    super(`${place ? `${place}: ` : ""}${problem.replace(/\.$/, "")}. ${remedy}`, { cause });
    this.code = code;
    this.problem = problem;
    this.place = place;
    this.remedy = remedy;
    this.retryable = retryable;
  }
}

export const interruption = () =>
  new SluiceError("interrupted", "stopped", {
    remedy: "What was under way is rolled back. Run the same command again to go on.",
  });

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node or Postgres error. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** The error for a setting that cannot work. `place` is its path in the pipeline. */
export const wrongSetting = (place: string, problem: string, remedy: string) =>
  new SluiceError("pipeline", problem, { place, remedy });

/** A fault that fails one piece of work. An interruption ends all of it, and any other error is a bug. */
export const isFault = (error: unknown): error is SluiceError =>
  error instanceof SluiceError && error.code !== "interrupted";
