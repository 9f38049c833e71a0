import { exampleText, OTHER_TYPE } from "../../agents/extract/choose-type.js";
import { applyCorrections } from "../../core/documents/correct.js";
import { hasSameValues } from "../../core/documents/values.js";
import type { Database, Queryable } from "../../postgres/database.js";
import type { Problem } from "../../spec/document.js";
import { AS_READ, NO_TYPE } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";
import { saveDocument, saveExample } from "../../store/documents.js";
import { addExtraction } from "../../store/extractions.js";
import { answerQuestion, type StoredQuestion } from "../../store/questions.js";
import { retireTemplate } from "../../store/templates.js";
import { type Context, now } from "../context.js";
import { checkAnswer } from "../review/check-answer.js";
import type { Verdict } from "../review/verdict.js";
import { parseAnswer } from "./document-answer.js";
import { learnFrom, surroundingsOf } from "./extraction.js";
import { resumeDocuments } from "./resume-documents.js";
import { subjectOf } from "./view-document.js";

type Subject = Awaited<ReturnType<typeof subjectOf>>;

/** What an answer changes. It commits with the answer, and gives the runs that may have loaded wrong values. */
interface Decision {
  answer: string | null;
  apply(transaction: Queryable): Promise<string[]>;
}

/** Records a verdict on a document, and loads what it frees. Given again, it finishes what a crash left. */
export async function reviewDocument(
  context: Context,
  database: Database,
  asked: StoredQuestion,
  verdict: Verdict,
  by: string,
) {
  const subject = await subjectOf(database, asked);
  const place = `question ${asked.id}`;
  const given = verdict.action === "answer" ? verdict.value : verdict.action === "accept" ? asked.suggestion : null;
  const isAgain = asked.status === "answered" && (verdict.action === "accept" || given === asked.answer);
  if (verdict.action === "accept" && given === null && !isAgain)
    throw new SluiceError("usage", "there is no suggestion to accept, since the document fails a check", {
      place,
      remedy: `See how to answer with: sluice review show ${asked.id}`,
    });

  let doubted: string[] = [];
  if (!isAgain) {
    const decide = asked.kind === "type" ? decideType : given === null ? turnAway : decideFields;
    const { answer, apply } = decide(subject, asked, given ?? NO_TYPE, by);
    doubted = await database.transaction(async (transaction) => {
      // One that still waits after its answer can be given up on.
      const givesUp = verdict.action === "reject" && asked.fileIds.length > 0;
      if (!(await answerQuestion(transaction, asked.id, answer, by, givesUp)))
        throw new SluiceError("usage", "it has been answered already", {
          place,
          remedy: "To load the document with other values, undo its run, or correct the row in the table.",
        });
      return apply(transaction);
    });
  }
  const { report, replay } = await resumeDocuments(context, database, subject.trunk, subject.document.id, asked);
  return { report, replay: [...new Set([...replay, ...doubted])] };
}

function decideType({ document }: Subject, asked: StoredQuestion, given: string, by: string): Decision {
  const answer = checkAnswer(asked, given, `question ${asked.id}`);
  const type = answer === NO_TYPE ? null : answer;
  const sorting = { ...document.sorting, type, confidence: 1, by: "review", ...(type === null && { rejectedBy: by }) };
  return {
    answer,
    async apply(transaction) {
      await saveDocument(transaction, { ...document, sorting });
      await saveExample(transaction, document.id, exampleText(document.text), type ?? OTHER_TYPE);
      return [];
    },
  };
}

function turnAway({ document, extraction }: Subject, asked: StoredQuestion, _: string, by: string): Decision {
  if (extraction?.reading.problems.length === 0 && asked.fileIds.length === 0)
    throw new SluiceError("usage", "its rows are in the table, and rejecting would leave them there", {
      place: `question ${asked.id}`,
      remedy: `Correct them with: sluice review answer ${asked.id} FIELD=VALUE`,
    });
  return {
    answer: null,
    async apply(transaction) {
      await saveDocument(transaction, { ...document, sorting: { ...document.sorting, rejectedBy: by } });
      return [];
    },
  };
}

function decideFields(
  { document, extraction, ofType, trunk }: Subject,
  asked: StoredQuestion,
  given: string,
  by: string,
) {
  const place = `question ${asked.id}`;
  if (!extraction || !ofType) throw new Error(`${place} has no extraction`);
  const { anyway, ...corrections } = parseAnswer(given, extraction.reading, place);
  const [{ text }, { type }] = [document, ofType];
  const reading = applyCorrections(text, type, extraction.reading, corrections, surroundingsOf(trunk.pipeline, now()));
  const refuse = (problems: Problem[], remedy: string, code: "usage" | "contested") =>
    new SluiceError(code, problems.map(({ message }) => message).join(" "), { place, remedy });
  if (reading.problems.length > 0) throw refuse(reading.problems, "Correct that, and answer again.", "usage");
  if (reading.overruled?.length && !anyway)
    throw refuse(reading.overruled, `If the document is really so, add ${quote("anyway")} to the answer.`, "contested");

  const isChanged = !hasSameValues(reading, extraction.reading);
  const isConfirmed = !isChanged && extraction.reading.problems.length === 0;
  return {
    answer: isChanged ? given : AS_READ,
    async apply(transaction: Queryable) {
      await addExtraction(transaction, { ...extraction, reading, reviewedBy: by });
      if (isConfirmed) return [];
      await learnFrom(transaction, trunk.pipeline, now(), { text, type, reading }, true);
      const wasTrusted = extraction.templateId !== null && extraction.reading.problems.length === 0;
      return wasTrusted ? retireTemplate(transaction, extraction.templateId ?? 0, document.id) : [];
    },
  };
}
