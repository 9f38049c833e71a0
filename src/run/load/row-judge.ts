import { createJudge, type Judge, type Verdicts } from "../../core/judge.js";
import type { Session } from "../../postgres/database.js";
import type { LabelReport } from "../../spec/classify.js";
import { isLookedUp } from "../../spec/lookup.js";
import type { Mapping } from "../../spec/mapping.js";
import { sortsRows } from "../../spec/pipeline.js";
import { usesQuality } from "../../spec/rule.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Stage } from "../../spec/types.js";
import type { StoredFile } from "../../store/files.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import type { Context } from "../context.js";
import type { Job } from "../job.js";

/** Who judges a file's rows: its load, a release of its held rows, or an undo or `explain` that works them out again. */
export interface Judging {
  context: Context;
  version: PipelineVersion;
  file: StoredFile;
  now: string;
  /** Absent where rows are only worked out again. */
  run?: Job["run"];
  /** There, the run that loaded them. */
  loadedBy?: string;
  /** For a load, which has all of the file at hand. */
  whole?: { job: Job & { session?: Session }; input: Table; key: string[] };
  /** Its rows were held, and are judged again. */
  isRelease?: boolean;
  /** None of them will be loaded by these verdicts. */
  isTrial?: boolean;
  time?<T>(stage: Stage, work: () => T | Promise<T>): Promise<T>;
}

export interface RowJudge {
  /** The columns of the verdicts' `values`. */
  columns: TargetColumn[];
  /** The mapping and the columns' rules alone. */
  core: Judge;
  /** The stages transform, classify and validate. Whoever is to load the rows gives their places in the file. */
  judge(batch: RowBatch, positionOf?: (row: number) => number): Promise<Verdicts>;
  /** For the report, once the rows are judged. */
  notes?(): string[];
  labels?: LabelReport[];
  /** Whether some row's table hangs on a question. */
  hasOpenRoutes?(): boolean;
  /** The rows so far that the main table holds, and that may belong in this one. */
  unrouted?(): number;
}

/** All that decides a row short of the target table itself. */
export async function createRowJudge(judging: Judging, mapping: Mapping, targets: TargetColumn[]): Promise<RowJudge> {
  const create = async (columns: TargetColumn[]) => {
    const judge = await createColumnJudge(judging, mapping, columns);
    if (!judge.columns.some(isLookedUp)) return judge;
    return (await import("../lookup/lookup-judge.js")).lookupJudge(judging, columns, judge);
  };
  if (!usesQuality(judging.version)) return create(targets);
  return (await import("../quality/quality-judge.js")).qualityJudge(judging, mapping, targets, create);
}

async function createColumnJudge(judging: Judging, mapping: Mapping, targets: TargetColumn[]): Promise<RowJudge> {
  const { file, time = async (_, work) => work() } = judging;
  const core = createJudge(mapping, file.columns, targets, judging);
  const judge: RowJudge = {
    columns: core.columns,
    core,
    async judge(batch) {
      const verdicts = await time("transform", () => core.transform(batch));
      await time("validate", () => core.validate(verdicts));
      return verdicts;
    },
  };
  if (!sortsRows(judging.version)) return judge;
  return (await import("../classify/sorting-judge.js")).sortingJudge(judging, mapping, targets, judge);
}

export const judgingIn = (job: Job, file: StoredFile): Judging => ({
  context: job.run.context,
  version: job,
  file,
  run: job.run,
  now: job.run.now,
  time: (stage, work) => job.run.time(stage, work),
});
