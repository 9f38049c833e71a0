import { SluiceError } from "../../spec/errors.js";
import { isLookupCause } from "../../spec/lookup.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { heldRowPages } from "../../store/held-rows.js";
import { lookupWaits } from "../../store/looked-up.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { findQuestion } from "../../store/questions.js";
import { type Job, withBranches } from "../job.js";
import { targetOf } from "../load/method.js";
import { createRowJudge, judgingIn } from "../load/row-judge.js";
import { batchOfHeld } from "../load/select-rows.js";
import { resume } from "../review/resume.js";

/** At the start of a run: loads the pipeline's held rows whose keys the other table has gained since. */
export async function releaseFound(job: Job): Promise<void> {
  const { run } = job;
  for (const { ids } of withBranches(job)) {
    const waits = (await lookupWaits(run.database, ids.id)).filter(({ status }) => status === "partial");
    // Any of a file's questions will do: one that has no answer stands for them all.
    for (const [fileId, id] of new Map(waits.map(({ fileId, id }) => [fileId, id]))) {
      const [file, question] = [await readFile(run.database, fileId), await findQuestion(run.database, id)];
      try {
        if (question && (await hasFoundKey(job, file))) await resume(run, [file], question);
      } catch (error) {
        // The settings that an old file ran with may no longer hold, which is no reason to stop today's.
        if (!(error instanceof SluiceError && error.code === "pipeline")) throw error;
        run.warn(file.name, [`Its held rows could not be looked up again: ${error.problem}.`]);
      }
    }
  }
}

/** So that a run which finds nothing new writes and reports nothing. */
async function hasFoundKey(job: Job, file: StoredFile): Promise<boolean> {
  const { database, context } = job.run;
  if (file.mappingId === null) return false;
  const version = await readPipelineVersion(database, file.pipelineVersionId);
  const [target, { body }] = [await targetOf(database, version), await readMapping(database, file.mappingId)];
  if (!target.exists) return false;
  const judging = { ...judgingIn(job, file), version, isRelease: true, isTrial: true };
  const judge = await createRowJudge(judging, body, target.columns);
  const missesIn = (causes: (string | undefined)[]) => causes.filter(isLookupCause).length;
  for await (const page of heldRowPages(database, file.id)) {
    context.checkRunning();
    const rows = page.filter(({ reasons }) => reasons.some(({ cause }) => isLookupCause(cause)));
    const { objections } = await judge.judge(batchOfHeld(rows));
    const now = (row: number) => (objections.get(row) ?? []).map(({ question }) => question?.cause);
    if (rows.some(({ reasons }, row) => missesIn(now(row)) < missesIn(reasons.map(({ cause }) => cause)))) return true;
  }
  return false;
}
