import { quote } from "../../spec/words.js";
import type { Tally } from "../profile/tally.js";
import { causeForFile, causeOf, type Draft, type Inquiry, type Memory } from "./inquiry.js";

/** What one column's cells allow, on a topic such as the decimal mark. */
export interface Finding {
  /** The ways to read it that its cells do not rule out. */
  possible: string[];
  /** The way that they show, if they do. */
  shows: string | null;
  /** Some cells rule out one way and some the other, so only the user can say. */
  torn: boolean;
}

export interface Doubt extends Finding {
  topic: string;
  /** The source column, for messages. */
  source: string;
  /** What the file's other columns show. */
  siblings: Set<string>;
  /** From a mapping in the pipeline file. */
  pinned: string | undefined;
  /** From a flag, or the pipeline's source. */
  stated: string | undefined;
  /** What any reader would take it for, and why. */
  convention: { value: string; note: string } | null;
  question: Omit<Draft, "cause">;
}

/** For a column that steps have respelled, of which the file, its flags and its past say nothing. */
export function standingAlone(
  topic: string,
  column: string,
): Pick<Doubt, "topic" | "siblings" | "stated" | "convention"> {
  return { topic: `${topic} in ${column}`, siblings: new Set(), stated: undefined, convention: null };
}

/** Marks a source whose columns differ from each other, so that one says nothing of the next. */
const BY_COLUMN = "by column";

/** Every way in which the source was spelled before, by evidence, flag or answer. */
export function history(memory: Memory, topic: string): Set<string> {
  const answer = memory.answers.get(causeOf(topic));
  return new Set([...(memory.shown.get(topic) ?? []), ...(answer ? [answer] : [])]);
}

/** True when an earlier file's mapping cannot be trusted for the next one without looking. */
export function hasChangedSpelling(memory: Memory): boolean {
  return [...memory.shown.keys()].some((topic) => history(memory, topic).size > 1);
}

/** The file's own evidence, then what the user said, then the source's past, then custom. Else null, and a question. */
export function decide(doubt: Doubt, inquiry: Inquiry): string | null {
  const { topic, possible, siblings, pinned } = doubt;
  const past = history(inquiry.memory, topic);
  const byColumn = siblings.size > 1 || past.has(BY_COLUMN);
  const allowed = (value: string | null | undefined) =>
    value && (possible.length === 0 || possible.includes(value)) ? value : null;
  const settled = (value: string) => {
    inquiry.show(topic, value);
    if (siblings.size > 1) inquiry.show(topic, BY_COLUMN);
    const said = pinned ?? doubt.stated;
    if (said && said !== value) {
      inquiry.notes.add(
        `${quote(doubt.source)} was read as ${quote(value)}, as the file shows, and not as ${quote(said)}, as you said.`,
      );
    }
    if (pinned === value && doubt.stated && doubt.stated !== value) {
      inquiry.notes.add(
        `${quote(doubt.source)} was read as ${quote(value)}, as the pipeline file's mapping says, and not as ${quote(doubt.stated)}.`,
      );
    }
    return value;
  };

  const forFile = causeForFile(byColumn ? causeOf(topic, doubt.source) : causeOf(topic), inquiry.hash);
  const answered = allowed(inquiry.memory.answers.get(forFile));
  const told = allowed(pinned) ?? allowed(doubt.stated);
  const remembered = [...past].filter((value) => value !== BY_COLUMN && allowed(value));
  if (doubt.shows) return settled(answered ?? told ?? (remembered.length === 1 ? remembered[0] : null) ?? doubt.shows);
  if (answered) inquiry.approvals.add("review");
  const fromSibling = byColumn || doubt.torn ? null : allowed([...siblings][0]);
  // Another column is weaker evidence than the column's own, so it neither overrules the user nor gives way.
  const disputed = fromSibling !== null && told !== null && fromSibling !== told;
  const fromPast = past.size === 1 && !doubt.torn && !byColumn ? remembered[0] : null;
  const known = disputed ? answered : (told ?? answered ?? fromSibling ?? fromPast);
  if (known) return settled(known);

  const firstTime = past.size === 0 && !doubt.torn && !byColumn && !disputed;
  if (firstTime && doubt.convention) {
    inquiry.notes.add(doubt.convention.note);
    return doubt.convention.value;
  }
  const evidence = [...(doubt.question.evidence ?? [])];
  if (disputed) evidence.push(`You said ${quote(told)}, but the file's other columns show ${quote(fromSibling)}`);
  if (remembered.length > 1)
    evidence.push(`Earlier files of this source were spelled both ways: ${remembered.map(quote).join(" and ")}`);
  const answer = inquiry.ask({ ...doubt.question, evidence, cause: firstTime ? causeOf(topic) : forFile });
  return answer === null ? null : settled(answer);
}

/** Weighs the cells that rule out one of two ways. A lone one against many is a slip, and only its row is held. */
export function weigh<Way extends string>(only: Record<Way, Tally>, [a, b]: [Way, Way]): Finding {
  const [more, fewer] = only[a].count >= only[b].count ? [a, b] : [b, a];
  const [many, few] = [only[more].count, only[fewer].count];
  if (many > 0 && (few === 0 || (few === 1 && many >= 10) || few * 1000 <= many))
    return { possible: [more], shows: more, torn: false };
  return { possible: [a, b], shows: null, torn: many > 0 };
}

/** Whether so few cells decide for so many that they may well be slips. */
export function isThin(deciding: number, undecided: number): boolean {
  return deciding <= 2 && deciding * 30 <= undecided;
}

export function cite(source: string, ...tallies: Tally[]): string[] {
  return tallies.flatMap(({ example }) =>
    example ? [`${quote(source)}, line ${example.line}: ${quote(example.value)}`] : [],
  );
}
