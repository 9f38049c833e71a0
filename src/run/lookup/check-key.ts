import { compileRules } from "../../core/rules/compile-rules.js";
import type { Connections } from "../../postgres/database.js";
import { lookUp } from "../../postgres/look-up.js";
import { SluiceError } from "../../spec/errors.js";
import { LOOK_AGAIN, lookupSubject, NO_VALUE } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import { quote } from "../../spec/words.js";
import { now } from "../context.js";
import { keyColumnOf } from "./misses.js";

/** Throws unless an answer about a missing key names one row of the other table, or none at all. */
export async function checkNamedKey(
  database: Connections,
  question: Pick<Question, "subject">,
  answer: string,
  place: string,
): Promise<void> {
  const { lookup, missing } = lookupSubject(question) ?? {};
  // The row that it names may wait along with the rows that need it.
  if (!lookup || !missing || lookup.landsTogether || answer === LOOK_AGAIN || answer === NO_VALUE) return;
  const key = compileRules({ name: lookup.parts[0].name, ...lookup.key }, { now: now() })(answer);
  const [matches = []] = typeof key === "string" ? await lookUp(database, lookup, [missing.with(0, key)]) : [];
  if (matches.length === 1) return;
  const problem = `${quote(answer)} is ${matches.length > 0 ? "in more than one row of" : "not in"} ${keyColumnOf(lookup)}`;
  throw new SluiceError("usage", problem, {
    place,
    remedy: "Name a key that one row has, or add the missing row and accept.",
  });
}
