import { holdsRows } from "../../spec/question.js";
import { dismissFile, filesOfRun, readFile, type StoredFile } from "../../store/files.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { endWait, openQuestionsOf, type StoredQuestion } from "../../store/questions.js";
import { dropWaitingBytes } from "../../store/waiting-bytes.js";
import type { Job } from "../job.js";
import { keptInput } from "../kept-input.js";
import { blankResult, type Input } from "../load/entry.js";
import { failWith, landTogether, loadFiles, withTableLock } from "../load/load-files.js";
import { successionOf } from "../revert/succession-of.js";
import type { RunScope } from "../run-scope.js";
import { releaseRows } from "./release.js";

/** Takes files up again now that more is known: the held rows of one that loaded, and the whole of one that did not. */
export async function resume(run: RunScope, files: StoredFile[], question: StoredQuestion | null): Promise<void> {
  const done = new Set<number>();
  for (const file of files.toSorted((a, b) => a.place - b.place)) {
    if (done.has(file.id)) continue;
    if (file.status === "partial") {
      await release(await jobOf(run, file), file, question);
      continue;
    }
    const group = await groupOf(run, file);
    const jobs = new Map<number, Job>();
    for (const each of group)
      jobs.set(each.pipelineVersionId, jobs.get(each.pipelineVersionId) ?? (await jobOf(run, each)));
    const job = [...jobs.values()].find(({ branch }) => !branch);
    if (!job) continue;
    job.branches = [...jobs.values()].filter(({ branch }) => branch);

    const inputs: Input[] = [];
    for (const each of group.filter(({ pipelineVersionId }) => pipelineVersionId === job.ids.versionId))
      inputs.push({ ...keptInput(run, each), resumes: each.id, succession: await successionOf(job, each) });
    const results = await loadFiles(job, inputs);
    for (const [n, each] of group.entries()) {
      done.add(each.id);
      const result = results[n];
      if (result?.status === "skipped") await letGo(run, each);
      // After a fault such as a lost connection it still waits, so that answering again takes it up.
      if (question && (result?.status !== "failed" || result.rows.held > 0))
        await endWait(run.database, question.id, each.id);
    }
  }
}

/** What a model proposed or labelled is stored, so no key is needed here. */
export async function jobOf(run: RunScope, { pipelineId, pipelineVersionId }: StoredFile): Promise<Job> {
  const version = await readPipelineVersion(run.database, pipelineVersionId);
  return { ...version, run, ids: { id: pipelineId, versionId: pipelineVersionId }, models: null };
}

/** The files, or parts of one, that can only land along with this one: in order, and itself among them. */
async function groupOf({ database }: RunScope, file: StoredFile): Promise<StoredFile[]> {
  const version = await readPipelineVersion(database, file.pipelineVersionId);
  const isRouted = version.branch !== undefined || version.pipeline.routes !== undefined;
  if (!landTogether(version) && !isRouted) return [file];
  const isKin = (other: StoredFile) =>
    landTogether(version)
      ? isRouted || other.pipelineVersionId === file.pipelineVersionId
      : other.hash === file.hash && other.name === file.name;
  return (await filesOfRun(database, file.runId)).filter((other) => isKin(other) && other.status === file.status);
}

/** Whether the file, or one that must land with it, waits on a question about more than a value. */
export async function waitsOnMore(run: RunScope, file: StoredFile): Promise<boolean> {
  for (const { id } of await groupOf(run, file))
    if ((await openQuestionsOf(run.database, id)).some(({ kind }) => !holdsRows(kind))) return true;
  return false;
}

export async function turnAway(run: RunScope, file: StoredFile): Promise<void> {
  for (const each of await groupOf(run, file)) await letGo(run, each, true);
}

/** The file waits no more. */
async function letGo({ database }: RunScope, file: StoredFile, turnedAway = false): Promise<void> {
  await dismissFile(database, file.id, { turnedAway });
  await dropWaitingBytes(database, file.hash);
}

async function release(job: Job, { id, name }: StoredFile, question: StoredQuestion | null): Promise<void> {
  const result = blankResult(job, name);
  await withTableLock(job, async (session) => {
    // Read again under the lock: another process may have got here first.
    const file = await readFile(session, id);
    if (file.superseded) Object.assign(result, { status: "skipped", message: "A later run has dealt with it." });
    else await releaseRows(job, session, file, question?.cause, result);
  }).catch((error) => failWith(error, [result]));
  job.run.addFile(result);
}
