import type { Report, Status } from "./report.js";

/** The cursor values that a run started from and ended on. Null is the source's start. */
export interface WatermarkReport {
  before: string | null;
  after: string | null;
}

export interface CommandReport {
  status: "success" | "failed";
  ms: number;
  /** Why it failed. */
  message?: string;
}

/** The report of a pipeline's run. */
export interface RunReport extends Report {
  /** For a source with a cursor. */
  watermark?: WatermarkReport;
  /** Present when the pipeline's command was started. */
  command?: CommandReport;
  /** Present when several were given, or one was stopped. The rest of the report is then the sum of theirs. */
  pipelines?: PipelineOutcome[];
}

export interface PipelineOutcome extends Pick<RunReport, "rows" | "watermark" | "command"> {
  name: string;
  status: Status;
  /** Null when it did not start. */
  run: string | null;
  /** Why it did not. */
  message?: string;
}
