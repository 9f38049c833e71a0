import { userInfo } from "node:os";
import { causeForFile } from "../../core/settle/inquiry.js";
import type { Database, Session } from "../../postgres/database.js";
import { SluiceError } from "../../spec/errors.js";
import type { ReviewItem } from "../../spec/question.js";
import type { FileReport, Report } from "../../spec/report.js";
import { quote } from "../../spec/words.js";
import { dismissFile, readFile, type StoredFile } from "../../store/files.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import {
  answerQuestion,
  copyAnswer,
  endWait,
  findQuestion,
  listQuestions,
  openQuestionsOf,
  type StoredQuestion,
} from "../../store/questions.js";
import { dropWaitingBytes, readWaitingBytes } from "../../store/waiting-bytes.js";
import type { Context } from "../context.js";
import type { Job } from "../job.js";
import { loadFile, reportOn, withTableLock } from "../load/load-file.js";
import { RunScope } from "../run-scope.js";
import { checkAnswer } from "./check-answer.js";
import { releaseRows } from "./release.js";

export interface ReviewOptions {
  /** Who answers. Default: the system's user. */
  by?: string;
}

export interface ReviewResult {
  question: ReviewItem;
  /** The run that loaded what waited. Null when nothing could load: it waits on more, or was turned away. */
  report: Report | null;
  /** The other questions that its files wait on. */
  stillOpen: number;
}

const itemOf = ({ cause: _cause, sourceId: _source, fileIds: _files, ...item }: StoredQuestion): ReviewItem => item;

export async function listReview(context: Context): Promise<ReviewItem[]> {
  return (await listQuestions(await context.database())).map(itemOf);
}

export async function showQuestion(context: Context, id: number | string): Promise<ReviewItem> {
  return itemOf(await questionOf(await context.database(), id));
}

async function questionOf(database: Database, id: number | string): Promise<StoredQuestion> {
  const found = /^\d{1,15}$/.test(String(id)) ? await findQuestion(database, Number(id)) : undefined;
  if (found) return found;
  throw new SluiceError("usage", `there is no question ${quote(String(id))}`, {
    remedy: "See the ids with: sluice review list",
  });
}

export type Verdict = { action: "accept" | "reject" } | { action: "answer"; value: string };

/** Records the answer, then loads the rows and files that waited on it. Done again, it finishes what a crash left. */
export async function review(
  context: Context,
  id: number | string,
  verdict: Verdict,
  { by = systemUser() }: ReviewOptions,
): Promise<ReviewResult> {
  const database = await context.database();
  const asked = await questionOf(database, id);
  // Rejecting what was answered gives up on whatever still waits, such as a file that the table refuses.
  const answer =
    verdict.action === "reject" && asked.status === "answered" && asked.fileIds.length > 0
      ? null
      : await record(database, asked, verdict, by);
  const question = await questionOf(database, id);
  const scope = new RunScope(context, database);

  const resumable: StoredFile[] = [];
  const others = new Set<string>();
  for (const fileId of question.fileIds) {
    const file = await readFile(database, fileId);
    if (answer !== null && question.kind !== "value")
      await copyAnswer(database, question.id, causeForFile(question.cause, file.hash));
    const open = await openQuestionsOf(database, file.id);
    const waitsOnMore = open.some(({ kind }) => kind !== "value");
    for (const { cause } of answer === null ? [] : open) others.add(cause);
    if (answer === null && file.status === "waiting" && (question.kind !== "value" || asked.status === "answered"))
      await turnAway(database, file);
    else if (file.status === "waiting" ? !waitsOnMore : file.status === "partial" && answer !== null)
      resumable.push(file);
    else await endWait(database, question.id, file.id);
  }
  const report = resumable.length === 0 ? null : await scope.record(() => resume(scope, resumable, question));
  return { question: { ...itemOf(question), rows: asked.rows, files: asked.files }, report, stillOpen: others.size };
}

async function record(database: Database, asked: StoredQuestion, verdict: Verdict, by: string): Promise<string | null> {
  const place = `question ${asked.id}`;
  const answer =
    verdict.action === "answer"
      ? checkAnswer(asked, verdict.value, place)
      : verdict.action === "reject"
        ? asked.rejection
        : (asked.answer ?? asked.suggestion);
  if (verdict.action === "accept" && answer === null) {
    throw new SluiceError("usage", "there is no suggestion to accept, since it would be a guess", {
      place,
      remedy: `Use: sluice review answer ${asked.id} VALUE`,
    });
  }
  if (await answerQuestion(database, asked.id, answer, by)) return answer;
  const first = await questionOf(database, asked.id);
  if (first.answer === answer) return answer;
  throw new SluiceError("usage", `${first.answeredBy} has answered it already, with ${quote(first.answer ?? "")}`, {
    place,
    remedy: "To read later files otherwise, say so in a pipeline file or with a flag.",
  });
}

async function turnAway(database: Database, file: StoredFile): Promise<void> {
  await dismissFile(database, file.id);
  await dropWaitingBytes(database, file.hash);
}

async function resume(run: RunScope, files: StoredFile[], question: StoredQuestion): Promise<void> {
  for (const file of files) {
    const version = await readPipelineVersion(run.database, file.pipelineVersionId);
    // What a model proposed is stored with the layout, so no key is needed here.
    const job: Job = { ...version, run, ids: { id: file.pipelineId, versionId: file.pipelineVersionId }, models: null };
    await reportOn(job, file.name, (result) =>
      withTableLock(job, (session) => resumeFile(job, session, file.id, question, result)),
    );
  }
}

async function resumeFile(
  job: Job,
  session: Session,
  fileId: number,
  question: StoredQuestion,
  result: FileReport,
): Promise<void> {
  const { database, context } = job.run;
  // Read again under the lock: another process may have got here first.
  const file = await readFile(session, fileId);
  if (file.superseded) {
    Object.assign(result, { status: "skipped", message: "A later run has dealt with it." });
    return;
  }
  if (file.status === "partial") return releaseRows(job, session, file, question, result);

  const keep = async () => {
    const hash = context.raw.has(file.hash)
      ? file.hash
      : (await context.raw.keepBytes(readWaitingBytes(database, file.hash))).hash;
    if (hash === file.hash) return context.raw.pathOf(hash);
    throw new SluiceError("storage", "its bytes are no longer kept", {
      place: file.name,
      remedy: "Load the file again; the answer is remembered.",
    });
  };
  await loadFile(job, session, { ...file, keep }, result);
  if (result.status === "skipped") await turnAway(database, file);
  await endWait(database, question.id, file.id);
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return "unknown";
  }
}
