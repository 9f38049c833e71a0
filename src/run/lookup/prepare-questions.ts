import { entry } from "../../core/maps.js";
import type { Connections } from "../../postgres/database.js";
import { lookupSubject } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import { list, quote } from "../../spec/words.js";
import { reopenQuestion } from "../../store/answers.js";
import { nearKeys } from "./near-keys.js";

/** Before a file's questions about keys are queued: opens those whose answer did not help, and offers near keys. */
export async function prepareQuestions(database: Connections, sourceId: number, questions: Question[]): Promise<void> {
  const byColumn = new Map<string | null, Question[]>();
  for (const question of questions) {
    const { spent, missing, lookup } = lookupSubject(question) ?? {};
    if (spent !== undefined) await reopenQuestion(database, sourceId, question.cause, spent);
    // A table that is being filled may be locked, and its new rows are out of sight.
    if (missing && !lookup?.landsTogether) entry(byColumn, question.column, () => []).push(question);
  }
  for (const asked of byColumn.values()) {
    const subjects = asked.flatMap((question) => lookupSubject(question) ?? []);
    const keys = subjects.map(({ missing = [] }) => missing);
    const near = subjects[0] ? await nearKeys(database, subjects[0].lookup, keys) : [];
    for (const [n, question] of asked.entries()) {
      const found = near[n] ?? [];
      if (found.length === 0) continue;
      question.options = [...new Set([...found, ...question.options])];
      question.evidence.unshift(`It is near ${list(found.map(quote))}, which may yet be another.`);
    }
  }
}
