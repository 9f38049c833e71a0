import type { Objection } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import { causeOf, causePrefix } from "../../core/settle/inquiry.js";
import { MOST_MATCHES } from "../../postgres/look-up.js";
import { displayName } from "../../postgres/table-name.js";
import { asKey, LOOK_AGAIN, type Lookup, type LookupColumn, type LookupSubject, NO_VALUE } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import { list, quote } from "../../spec/words.js";
import { HIDDEN } from "../quality/protect.js";

/** More are a table that is behind, and not slips that a person would put right one by one. */
const MOST_QUESTIONS = 100;
const LONGEST_ASKED_KEY = 200;

/** A key that gives no value. */
export interface Miss {
  key: string[];
  /** The values of its rows, where it is in several. */
  matches: (string | null)[];
  cause: string;
  /** What was said of it before, and did not help. Null if its question was rejected. */
  answer: string | null | undefined;
}

export const keyColumnOf = ({ table, parts }: Lookup) => `${displayName(table)}.${parts[0].name}`;

const topicOf = ({ name, lookup }: LookupColumn) => ["lookup", name, keyColumnOf(lookup), lookup.take];

/** An answer holds for these settings alone, and for every spelling that is the same key. */
export function causeOfMiss(column: LookupColumn, [key = "", ...scope]: string[], isSeveral: boolean): string {
  const { ignoreCase, parts } = column.lookup;
  const isCaseless = ignoreCase || /\b(?:citext|uuid)$/.test(parts[0].cast ?? "");
  return causeOf(...topicOf(column), isSeveral ? "several" : "missing", isCaseless ? key.toLowerCase() : key, ...scope);
}

export interface Asker {
  file: { name: string; hash: string };
  /** The causes of the source's open questions. */
  open: string[];
  answers: Map<string, string | null>;
}

/** Turns one file's misses in a column into objections. Past `MOST_QUESTIONS` open ones, the rest share a question. */
export class Misses {
  private readonly asked: Map<string, Question | undefined>;
  private readonly rest: Question;

  constructor(
    private readonly column: LookupColumn,
    { file, open, answers }: Asker,
  ) {
    const starts = ["missing", "several"].map((kind) => causePrefix(...topicOf(column), kind));
    const own = open.filter((cause) => starts.some((start) => cause.startsWith(start)));
    this.asked = new Map(own.map((cause) => [cause, undefined]));
    const cause = causeOf(...topicOf(column), "rest", file.hash);
    this.rest = restQuestion(column, file.name, cause, answers.get(cause) ?? undefined);
  }

  objection(miss: Miss): Objection {
    const { column } = this;
    const where = keyColumnOf(column.lookup);
    const problem =
      miss.matches.length > 0
        ? `is in more than one row of ${where}`
        : `is not in ${where}${column.lookup.current ? ", among its current rows" : ""}`;
    const misfit = new Misfit("rule", problem, column.lookup.isSecret ? HIDDEN : miss.key.join(", "));
    // A key that was rejected simply breaks a rule.
    return { column, misfit, question: miss.answer === null ? undefined : this.questionFor(miss) };
  }

  private questionFor(miss: Miss): Question {
    const { column, asked } = this;
    const isQuotable = !column.lookup.isSecret && miss.key.join("").length <= LONGEST_ASKED_KEY;
    if (!isQuotable || (asked.size >= MOST_QUESTIONS && !asked.has(miss.cause))) return this.rest;
    const question = asked.get(miss.cause) ?? keyQuestion(column, miss);
    asked.set(miss.cause, question);
    return question;
  }
}

/** The suggestion names no key, so that accepting it is never a guess. */
const common = ({ name }: LookupColumn) =>
  ({ stage: "validate", column: name, suggestion: LOOK_AGAIN, rejection: null }) as const;

function keyQuestion(column: LookupColumn, { key, matches, cause, answer }: Miss): Question {
  const { lookup } = column;
  const [table, by] = [displayName(lookup.table), lookup.parts[0].name];
  const described = list(lookup.parts.map(({ name }, n) => `${name} ${quote(key[n] ?? "")}`));
  const values = matches.filter((value) => value !== null);
  const isMissing = matches.length === 0;
  const subject: LookupSubject = { lookup, spent: answer ?? undefined, ...(isMissing && { missing: key }) };
  const evidence = isMissing
    ? [
        `Answer with any ${by} that ${table} has, or add the row to ${table} and accept, which looks again.`,
        ...(answer && answer !== LOOK_AGAIN
          ? [`It was answered with ${quote(answer)}, which leads to no one row.`]
          : []),
      ]
    : [
        `They have the ${lookup.take} ${list(values.map(quote))}${matches.length < MOST_MATCHES ? "" : ", and maybe more"}.`,
        `Answer with one of those, or correct ${table} and accept, which looks again.`,
      ];
  return {
    ...common(column),
    cause,
    kind: "value",
    question: isMissing
      ? `No ${lookup.current ? "current " : ""}row of ${table} has the ${described}. Which one is meant for ${column.name}?`
      : `Several rows of ${table} have the ${described}. Which ${lookup.take} is meant for ${column.name}?`,
    options: [...values, LOOK_AGAIN, ...(asKey(column).required ? [] : [NO_VALUE])],
    evidence,
    subject,
  };
}

function restQuestion(column: LookupColumn, file: string, cause: string, spent: string | undefined): Question {
  const { lookup } = column;
  const table = displayName(lookup.table);
  const subject: LookupSubject = { lookup, spent };
  return {
    ...common(column),
    cause,
    kind: "rows",
    question: `${lookup.isSecret ? "Some" : "More"} keys of ${file} lead to no one row of ${table}, for ${column.name}. Look again?`,
    options: [LOOK_AGAIN],
    evidence: [
      lookup.isSecret
        ? "These keys are protected, so no question quotes them."
        : `A column has at most ${MOST_QUESTIONS} open questions about single keys. If nearly all miss, check the mapping's source.`,
      `See the rows with sluice held. Add what is missing to ${table}, and accept.`,
    ],
    subject,
  };
}
