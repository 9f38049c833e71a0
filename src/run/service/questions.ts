import { LOCKS } from "../../postgres/locks.js";
import type { ApiQuestion, Page, Reply } from "../../spec/api.js";
import { isAboutDocument } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { NotFound } from "../../spec/not-found.js";
import type { ReviewItem } from "../../spec/question.js";
import { quote } from "../../spec/words.js";
import { heldAfter } from "../../store/held-pages.js";
import { findQuestion, listQuestions, type StoredQuestion } from "../../store/questions.js";
import { review, showQuestion } from "../review/review.js";
import type { Verdict } from "../review/verdict.js";
import { describer } from "./held.js";
import { type Paging, pageFrom } from "./paging.js";
import type { Service } from "./service.js";

const SAMPLES = 10;

function shown(item: ReviewItem & Partial<StoredQuestion>): ApiQuestion {
  const { cause: _cause, sourceId: _source, fileIds: _files, subject: _subject, ...question } = item;
  return question;
}

async function questionOf({ database }: Service, id: string): Promise<StoredQuestion> {
  const found = /^\d{1,15}$/.test(id) ? await findQuestion(database, Number(id)) : undefined;
  if (found) return found;
  throw new NotFound(`there is no question ${quote(id)}`, "List the questions again.");
}

export async function pageOfQuestions(
  { database }: Service,
  { pipeline, ...paging }: Paging & { pipeline?: string },
): Promise<Page<ApiQuestion>> {
  const all = (await listQuestions(database)).filter((item) => pipeline === undefined || item.pipeline === pipeline);
  return pageFrom(all.map(shown), paging);
}

export async function questionWithSamples(service: Service, id: string): Promise<Reply<"getQuestion">> {
  const question = await questionOf(service, id);
  const rows = await heldAfter(service.database, { question: question.id }, null, SAMPLES);
  const { document } = isAboutDocument(question) ? await showQuestion(service.context, id) : {};
  return { ...shown(question), document, samples: await describer(service.database)(rows) };
}

const answeredFirst = ({ answer, answeredBy }: StoredQuestion) =>
  new SluiceError(
    "conflict",
    answer === null
      ? `${answeredBy} has rejected it already`
      : `${answeredBy} has answered it already, with ${quote(answer)}`,
    { remedy: "Yours was not recorded." },
  );

/** Of two verdicts at once the second is refused, even if it is the same. One whose rows still wait may be given again. */
export async function giveVerdict(
  service: Service,
  id: string,
  verdict: Verdict,
  by: string,
): Promise<Reply<"answerQuestion">> {
  const { id: number } = await questionOf(service, id);
  return service.database.locked(LOCKS.question, String(number), async () => {
    const before = await questionOf(service, id);
    if (before.status !== "open" && before.fileIds.length === 0) throw answeredFirst(before);
    try {
      const { question, report, stillOpen, replay } = await review(service.context, number, verdict, { by });
      return { question: shown(question), report, stillOpen, replay };
    } catch (error) {
      // The command line takes no such lock, and may have come between.
      const after = await questionOf(service, id);
      const isLate = error instanceof SluiceError && error.code === "usage" && after.answeredAt !== before.answeredAt;
      throw isLate ? answeredFirst(after) : error;
    }
  });
}
