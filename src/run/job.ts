import type { ModelSession } from "../agents/models.js";
import type { Session } from "../postgres/database.js";
import type { Pipeline } from "../spec/pipeline.js";
import type { Table } from "../spec/table.js";
import type { TableName } from "../spec/target.js";
import type { StoredFile } from "../store/files.js";
import type { Layout } from "../store/layouts.js";
import type { PipelineIds } from "../store/pipelines.js";
import type { ResolvedTarget } from "./resolve-target.js";
import type { RunScope } from "./run-scope.js";

/** A pipeline within a run. */
export interface Job {
  run: RunScope;
  pipeline: Pipeline;
  ids: PipelineIds;
  table: TableName;
  /** Suggestions count as answers. */
  yes: boolean;
  models: ModelSession | null;
}

/** A file within a job, while its table is locked. */
export interface FileJob extends Job {
  /** Holds the table's lock, and runs the load's transaction. */
  session: Session;
  target: ResolvedTarget;
  file: StoredFile;
  /** The file's rows. */
  input: Table;
  layout: Layout;
  /** The pipeline's other layouts, the nearest first. */
  others: Layout[];
}
