import { type ColumnMapping, type Match, plainColumn } from "../../spec/mapping.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { describeSteps } from "../describe-step.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { fitShare } from "../profile/fit-share.js";
import { causeOf, type Inquiry } from "./inquiry.js";

/** The answers that name no source column: nothing belongs there; as proposed; as `builtin` had it. */
export const NONE = "none";
const PROPOSED = "proposed";
const UNCHANGED = "unchanged";

const MOST_ASKED_AT_ONCE = 20;

export interface MatchSubject {
  target: Target;
  profiles: ColumnProfile[];
  /** The layout's fingerprint: an answer about its columns holds for this header alone. */
  layout: string;
  inquiry: Inquiry;
}

const isNeeded = ({ required, hasDefault, readOnly }: TargetColumn) => required === true && !hasDefault && !readOnly;

/** The columns to map: sure matches, and answered ones. Each other match, and each needed column with none, is asked. */
export function settleMatches(matches: Match[], subject: MatchSubject): ColumnMapping[] {
  const { columns, evolves } = subject.target;
  // With nothing to go by, asking is the only way on.
  const lost = matches.length === 0 && !evolves && columns.length <= MOST_ASKED_AT_ONCE;
  return columns.flatMap((column) => {
    const match = matches.find(({ target }) => target === column.name);
    if (match?.accepted) return plainColumn(match);
    return match || isNeeded(column) || (lost && !column.readOnly && !column.identity)
      ? (ask(column, match, matches, subject) ?? [])
      : [];
  });
}

function ask(
  column: TargetColumn,
  match: Match | undefined,
  matches: Match[],
  subject: MatchSubject,
): ColumnMapping | null {
  const { target, profiles, layout, inquiry } = subject;
  const suggested = match?.rivals?.length ? undefined : match;
  const plain =
    suggested?.from.length === 1 &&
    suggested.steps.length === 0 &&
    ![NONE, PROPOSED, UNCHANGED].includes(suggested.from[0] ?? "");
  const suggestion = !suggested ? null : plain ? (suggested.from[0] ?? null) : PROPOSED;
  const rejection = match?.instead ? UNCHANGED : isNeeded(column) ? null : NONE;
  const isTaken = (name: string) => matches.some((other) => other.accepted && other.from.includes(name));
  const likely = [...(match?.from ?? []), ...(match?.rivals ?? [])];
  const candidates = [
    ...profiles.filter(({ name }) => likely.includes(name) && !isTaken(name)),
    ...profiles.filter(
      (profile) => !likely.includes(profile.name) && !isTaken(profile.name) && fitShare(profile, column.type) > 0.5,
    ),
  ];

  const answer = inquiry.ask({
    cause: causeOf(
      "source",
      layout,
      column.name,
      suggestion === PROPOSED ? JSON.stringify([match?.from, match?.steps]) : "",
    ),
    kind: "source",
    stage: "map",
    column: column.name,
    question: wording(column, suggested, target.evolves),
    options: [
      ...new Set([suggestion, ...candidates.map(({ name }) => name), rejection].filter((option) => option !== null)),
    ],
    sources: profiles.map(({ name }) => name),
    suggestion,
    rejection,
    evidence: [
      ...(match ? [`Why: ${match.reason}`] : []),
      ...(column.description ? [`${column.name} is described as ${quote(column.description)}`] : []),
      ...(column.samples?.length ? [`${column.name} holds ${examples(column.samples)}`] : []),
      ...candidates.slice(0, 6).map(({ name, samples }) => `${quote(name)} has ${examples(samples) || "no values"}`),
    ],
  });

  // While it waits, the suggestion stands in, so that the questions that it raises are asked along with it.
  if (answer === null || answer === suggestion) return suggested ? plainColumn(suggested) : null;
  if (answer === rejection) return match?.instead ?? null;
  if (match?.from.length === 1 && match.from[0] === answer && !suggested) return plainColumn(match);
  if (profiles.some(({ name }) => name === answer)) return { target: column.name, from: [answer], steps: [] };
  return answer.startsWith("=")
    ? { target: column.name, from: [], steps: [{ op: "constant", value: answer.slice(1) }] }
    : null;
}

function wording(column: TargetColumn, suggested: Match | undefined, evolves: boolean): string {
  if (!suggested) return `Which source column belongs in ${column.name}?`;
  const sources = list(suggested.from.map(quote)) || "no source column";
  // What `builtin` computes has guards that no one should have to read, and its reason says what it does.
  const isLong =
    !suggested.byModel && suggested.steps.some((step) => step.op === "compute" && step.expression.length > 60);
  const steps = isLong ? suggested.reason : describeSteps(suggested.steps).join("; ");
  if (evolves && !steps)
    return `Is ${sources} the column ${column.name} under a new name? If not, it is added as a new column.`;
  return `Should ${column.name} come from ${sources}${steps ? ` (${steps})` : ""}?`;
}

function examples(values: string[]): string {
  return [...new Set(values)].slice(0, 3).map(quote).join(", ");
}
