import type { ShownQuestion } from "../../run/review/review.js";
import { AS_READ } from "../../spec/document-review.js";
import { holdsRows, type ReviewItem } from "../../spec/question.js";
import { count, list } from "../../spec/words.js";
import { documentLines } from "./document.js";
import { nextLines, number, paint, printable, shellWord, table } from "./terminal.js";

export function answerCommand({
  id,
  suggestion,
  options,
}: Pick<ReviewItem, "id" | "suggestion" | "options">): [string, string] {
  if (suggestion !== null) return [`sluice review accept ${id}`, "take the suggestion"];
  if (options.join() === AS_READ) return [`sluice review answer ${id} FIELD=VALUE`, "correct the document"];
  const choices =
    options.length > 0 ? list(options.map(shellWord), "or", 6) : "such as a time zone, or a document's FIELD=VALUE";
  return [`sluice review answer ${id} VALUE`, choices];
}

/** A question that spells out its suggestion needs only a yes. */
export function withSuggestion({ question, suggestion }: Pick<ReviewItem, "question" | "suggestion">): string {
  if (suggestion === null) return question;
  return `${question} Suggested: ${suggestion === "proposed" && question.startsWith("Should ") ? "yes" : suggestion}.`;
}

export const ANSWER_ALL: [string, string] = ["sluice review answer", "go through them all, on a terminal"];

export function renderQueue(items: ReviewItem[]): string[] {
  const [first] = items;
  if (!first) return ["No questions are open."];
  const rows = items.map(({ id, rows, pipeline, question, suggestion, answer }) => [
    String(id),
    number(rows),
    pipeline,
    question,
    answer === null ? (suggestion ?? "") : `answered ${answer}; accept to load`,
  ]);
  return [
    ...table(["id", "rows", "pipeline", "question", "suggestion"], rows, { right: [0, 1] }),
    ...nextLines([
      [`sluice review show ${first.id}`, "see the evidence"],
      answerCommand(first),
      ...(items.length > 1 ? [ANSWER_ALL] : []),
    ]),
  ];
}

export function renderAnswers(items: ReviewItem[]): string[] {
  if (items.length === 0) return ["No question has been answered."];
  const rows = items.map(({ id, kind, pipeline, question, answer, answeredBy, answeredAt }) => [
    String(id),
    pipeline,
    question,
    kind === "fix" ? "by example" : (answer ?? "rejected"),
    answeredBy ?? "",
    answeredAt?.slice(0, 10) ?? "",
  ]);
  return [
    ...table(["id", "pipeline", "question", "answer", "by", "on"], rows, { right: [0] }),
    ...nextLines([["sluice review answer ID VALUE --change", "correct one"]]),
  ];
}

function rejectionWords({ kind, rejection, files }: ReviewItem): string {
  if (rejection !== null) return `the same as answering ${rejection}`;
  if (holdsRows(kind)) return "its rows stay held";
  return files.length > 0 ? "the file is not loaded" : "nothing changes";
}

export function renderQuestion(item: ShownQuestion): string[] {
  if (item.document?.type) return documentLines(item, item.document);
  const { id, kind, options, suggestion, status } = item;
  const facts = [
    ["Pipeline", `${item.pipeline}, at the ${item.stage} stage`],
    ...(item.files.length > 0 ? [["Waiting", `${count(item.rows, "row")} of ${list(item.files)}`]] : []),
    ...item.evidence.map((line, n) => [n === 0 ? "Evidence" : "", line]),
    ...(options.length > 0
      ? [
          [
            "Answers",
            `${list(options.map(shellWord), "or", 40)}${kind === "source" ? "; or another column, or =VALUE for a constant" : ""}`,
          ],
        ]
      : []),
    ...(suggestion === null ? [] : [["Suggested", suggestion]]),
    ...(status === "open"
      ? []
      : [
          [
            status === "answered" ? "Answered" : "Rejected",
            `${item.answer === null ? "" : `${item.answer}, `}by ${item.answeredBy} at ${item.answeredAt}`,
          ],
        ]),
  ];
  return [
    paint("bold", printable(`${id}. ${item.question}`)),
    ...table(null, facts, { indent: "  " }),
    ...nextLines(status === "open" ? [answerCommand(item), [`sluice review reject ${id}`, rejectionWords(item)]] : []),
  ];
}
