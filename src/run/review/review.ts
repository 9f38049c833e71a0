import { causeForFile } from "../../core/settle/inquiry.js";
import type { Database } from "../../postgres/database.js";
import { type LabelSubject, NO_LABEL } from "../../spec/classify.js";
import { type DocumentView, isAboutDocument } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { isLookupCause } from "../../spec/lookup.js";
import { holdsRows, type ReviewItem } from "../../spec/question.js";
import type { Report } from "../../spec/report.js";
import { quote } from "../../spec/words.js";
import { answeredIds } from "../../store/answers.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { saveReviewedLabel } from "../../store/labels.js";
import {
  answerQuestion,
  copyAnswer,
  endWait,
  findQuestion,
  itemOf,
  listQuestions,
  openQuestionsOf,
  type StoredQuestion,
} from "../../store/questions.js";
import type { Context } from "../context.js";
import { RunScope } from "../run-scope.js";
import { type Changed, changeAnswer } from "./change-answer.js";
import { checkAnswer } from "./check-answer.js";
import { resume, turnAway, waitsOnMore } from "./resume.js";
import { systemUser, type Verdict } from "./verdict.js";

export interface ReviewOptions {
  /** Who answers. Default: the system's user. */
  by?: string;
}

export interface AnswerOptions extends ReviewOptions {
  /** Take the place of an earlier answer. Later files go by the new one, and no loaded row changes. */
  change?: boolean;
}

export interface ReviewResult {
  question: ReviewItem;
  /** The run that loaded what waited. Null when nothing could load: it waits on more, or was turned away. */
  report: Report | null;
  /** The other questions that its files wait on. */
  stillOpen: number;
  /** Set when it took the place of an earlier answer. */
  changed?: Changed;
  /** After a correction of a loaded document: the runs whose rows may be wrong in the same way. */
  replay?: string[];
}

export interface ShownQuestion extends ReviewItem {
  /** For a question about one, until it is pruned. */
  document?: DocumentView;
}

/** The open questions; or with `answered`, past answers, the newest first. */
export async function listReview(context: Context, { answered = false } = {}): Promise<ReviewItem[]> {
  const database = await context.database();
  if (!answered) return (await listQuestions(database)).map(itemOf);
  const items: ReviewItem[] = [];
  for (const id of await answeredIds(database)) items.push(itemOf(await questionOf(database, id)));
  return items;
}

export async function showQuestion(context: Context, id: number | string): Promise<ShownQuestion> {
  const database = await context.database();
  const question = await questionOf(database, id);
  const item = itemOf(question);
  if (!isAboutDocument(item)) return item;
  return { ...item, document: await (await import("../documents/view-document.js")).viewDocument(database, question) };
}

async function questionOf(database: Database, id: number | string): Promise<StoredQuestion> {
  const found = /^\d{1,15}$/.test(String(id)) ? await findQuestion(database, Number(id)) : undefined;
  if (found) return found;
  throw new SluiceError("usage", `there is no question ${quote(String(id))}`, {
    remedy: "See the ids with: sluice review list",
  });
}

/** Records the answer, then loads the rows and files that waited on it. Done again, it finishes what a crash left. */
export async function review(
  context: Context,
  id: number | string,
  verdict: Verdict,
  { by = systemUser(), change = false }: AnswerOptions,
): Promise<ReviewResult> {
  const database = await context.database();
  const asked = await questionOf(database, id);
  if (isAboutDocument(asked)) {
    const { reviewDocument } = await import("../documents/review-document.js");
    const { report, replay } = await reviewDocument(context, database, asked, verdict, by);
    const question = { ...itemOf(await questionOf(database, id)), rows: asked.rows, files: asked.files };
    return { question, report, stillOpen: 0, ...(replay.length > 0 && { replay }) };
  }
  if (verdict.action === "answer" && isLookupCause(asked.cause))
    await (await import("../lookup/check-key.js")).checkNamedKey(
      database,
      asked,
      verdict.value,
      `question ${asked.id}`,
    );
  const changed =
    change && verdict.action === "answer" && asked.status === "answered"
      ? await changeAnswer(database, asked, verdict.value, by)
      : undefined;
  // Rejecting what was answered gives up on whatever still waits, such as a file that the table refuses.
  const answer =
    verdict.action === "reject" && asked.status === "answered" && asked.fileIds.length > 0
      ? null
      : await record(database, asked, verdict, by);
  const question = await questionOf(database, id);
  if (answer !== null && (question.kind === "label" || question.kind === "audit"))
    await rememberLabel(database, question, answer);
  const scope = new RunScope(context, database);

  const resumable: StoredFile[] = [];
  const others = new Set<string>();
  for (const fileId of question.fileIds) {
    const file = await readFile(database, fileId);
    if (answer !== null && !holdsRows(question.kind))
      await copyAnswer(database, question.id, causeForFile(question.cause, file.hash));
    if (answer !== null) for (const { cause } of await openQuestionsOf(database, file.id)) others.add(cause);
    const waits = file.status === "waiting";
    // Rejecting a value only leaves its rows held, and the file goes before the gate again.
    if (waits && answer === null && (!holdsRows(question.kind) || asked.status === "answered"))
      await turnAway(scope, file);
    else if (waits ? !(await waitsOnMore(scope, file)) : file.status === "partial" && answer !== null)
      resumable.push(file);
    else await endWait(database, question.id, file.id);
  }
  const report = resumable.length === 0 ? null : await scope.record(() => resume(scope, resumable, question));
  return {
    question: { ...itemOf(question), rows: asked.rows, files: asked.files },
    report,
    stillOpen: others.size,
    ...(changed && { changed }),
  };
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
    remedy: `To change that, use: sluice review answer ${asked.id} VALUE --change`,
  });
}

function rememberLabel(
  database: Database,
  { kind, subject, suggestion }: StoredQuestion,
  answer: string,
): Promise<void> {
  return saveReviewedLabel(
    database,
    subject as LabelSubject,
    answer === NO_LABEL ? null : answer,
    kind === "audit" ? answer === suggestion : null,
  );
}
