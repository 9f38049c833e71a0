import { NONE } from "../../core/settle/settle-matches.js";
import { fold } from "../../core/values/words.js";
import { SluiceError } from "../../spec/errors.js";
import { lookupSubject, NO_VALUE } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import { list, quote } from "../../spec/words.js";
import { checkZone } from "../pipeline-file.js";

/** The answer as the question spells it. Throws if it is none. */
export function checkAnswer(
  { kind, options, sources = [], rejection, subject }: Omit<Question, "cause">,
  given: string,
  place: string,
): string {
  if (kind === "zone") {
    checkZone(given, place, "usage");
    return given;
  }
  const allowed = [...new Set([...options, ...sources])];
  const [alike, ...more] = allowed.filter((option) => fold(option) === fold(given.trim()));
  if (allowed.includes(given)) return given;
  // Any key of the other table will do, in its own case.
  if (lookupSubject({ subject })?.missing && given !== NO_VALUE && /^[^\0]+$/.test(given)) return given;
  if (alike !== undefined && more.length === 0) return alike;
  if (kind === "source" && /^=[^\0]+$/.test(given)) return given;

  const needed = kind === "source" && given === NONE && rejection === null;
  throw new SluiceError(
    "usage",
    needed ? "this column is required, so it needs a source" : `${quote(given)} is not an answer to it`,
    {
      place,
      remedy: `Answer ${list(allowed.map(quote), "or", 30)}${kind === "source" ? "; or =VALUE, for the same value in every row" : ""}.`,
    },
  );
}
