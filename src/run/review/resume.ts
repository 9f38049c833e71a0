import type { Session } from "../../postgres/database.js";
import { SluiceError } from "../../spec/errors.js";
import type { FileReport } from "../../spec/report.js";
import { dismissFile, readFile, type StoredFile } from "../../store/files.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { endWait, type StoredQuestion } from "../../store/questions.js";
import { dropWaitingBytes, readWaitingBytes } from "../../store/waiting-bytes.js";
import type { Job } from "../job.js";
import { loadFile, reportOn, withTableLock } from "../load/load-file.js";
import type { RunScope } from "../run-scope.js";
import { releaseRows } from "./release.js";

/** Takes files up again now that more is known: the held rows of one that loaded, and the whole of one that did not. */
export async function resume(run: RunScope, files: StoredFile[], question: StoredQuestion | null): Promise<void> {
  for (const file of files) {
    const version = await readPipelineVersion(run.database, file.pipelineVersionId);
    // What a model proposed is stored with the layout, so no key is needed here.
    const job: Job = { ...version, run, ids: { id: file.pipelineId, versionId: file.pipelineVersionId }, models: null };
    await reportOn(job, file.name, (result) =>
      withTableLock(job, (session) => resumeFile(job, session, file.id, question, result)),
    );
  }
}

export async function turnAway({ database }: RunScope, file: StoredFile): Promise<void> {
  await dismissFile(database, file.id);
  await dropWaitingBytes(database, file.hash);
}

async function resumeFile(
  job: Job,
  session: Session,
  fileId: number,
  question: StoredQuestion | null,
  result: FileReport,
): Promise<void> {
  const { database, context } = job.run;
  // Read again under the lock: another process may have got here first.
  const file = await readFile(session, fileId);
  if (file.superseded) {
    Object.assign(result, { status: "skipped", message: "A later run has dealt with it." });
    return;
  }
  if (file.status === "partial") return releaseRows(job, session, file, question?.cause, result);

  const keep = async () => {
    const hash = context.raw.has(file.hash)
      ? file.hash
      : (await context.raw.keepBytes(readWaitingBytes(database, file.hash))).hash;
    if (hash === file.hash) return context.raw.pathOf(hash);
    throw new SluiceError("storage", "its bytes are not kept here", {
      place: file.name,
      remedy: "Load the file again; the answer is remembered.",
    });
  };
  await loadFile(job, session, { ...file, keep }, result);
  if (result.status === "skipped") await turnAway(job.run, file);
  if (question) await endWait(database, question.id, file.id);
}
