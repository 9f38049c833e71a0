import type { ModelSession } from "../agents/models.js";
import type { Session } from "../postgres/database.js";
import type { FileReport } from "../spec/report.js";
import type { Table } from "../spec/table.js";
import type { StoredFile } from "../store/files.js";
import type { Layout } from "../store/layouts.js";
import type { PipelineIds, PipelineVersion } from "../store/pipelines.js";
import type { Input } from "./load/entry.js";
import type { ResolvedTarget } from "./resolve-target.js";
import type { RunScope } from "./run-scope.js";

/** A pipeline within a run. */
export interface Job extends PipelineVersion {
  run: RunScope;
  ids: PipelineIds;
  models: ModelSession | null;
  /** For the other tables that its routes lead to, or for a document's items. */
  branches?: Job[];
  /** Set where the pipeline takes documents: it sends each input to the job for its type. */
  loadDocuments?(inputs: Input[]): Promise<FileReport[]>;
}

/** A file within a job, while its table is locked. */
export interface FileJob extends Job {
  /** Holds the table's lock, and runs the load's transaction. */
  session: Session;
  /** Nothing but this file's work is in that transaction, so other connections see the table as the session does. */
  isAlone: boolean;
  target: ResolvedTarget;
  file: StoredFile;
  /** The file's rows. */
  input: Table;
  layout: Layout;
  /** The pipeline's other layouts, the nearest first. */
  others: Layout[];
}

/** The job, and then those of its other tables. */
export const withBranches = (job: Job): Job[] => [job, ...(job.branches ?? [])];
