import { cite } from "../../core/documents/convert.js";
import { kindOf } from "../../core/documents/prints.js";
import { own, problemAt, sameValue, type Values, valueIn } from "../../core/documents/values.js";
import { fold } from "../../core/values/words.js";
import type { DocumentType, Field, Problem, Reading } from "../../spec/document.js";
import { count } from "../../spec/words.js";

const isBroken = ({ kind }: Problem) => kind === "sum" || kind === "rule";

/** Where a name or an address ends is a matter of taste. */
function agree(field: Field, a: string, b: string): boolean {
  if (kindOf(field) !== "text" || field.type !== "text") return sameValue(field, a, b);
  const [left = "", right = ""] = [a, b].map(
    (text) =>
      ` ${fold(text)
        .replace(/[^\p{L}\d]+/gu, " ")
        .trim()} `,
  );
  return left.includes(right) || right.includes(left);
}

/**
 * Where a reading leaves out or contradicts what a witness found and had no doubt of. The witness's doubts are among its
 * problems. `who` names it, and `spared` are the fields, or with null the items, on which it is not heard.
 */
export function disputes(
  type: DocumentType,
  reading: Reading,
  witness: Reading,
  who: string,
  spared: (string | null)[] = [],
): Problem[] {
  const doubts = witness.problems.filter((problem) => !isBroken(problem));
  // One of its numbers or dates is wrong, and any may be the one. Leaving one out is still no repair.
  const isShaken = witness.problems.some(isBroken);

  function compare(field: Field, ours: Values | undefined, theirs: Values, item?: number): Problem[] {
    const [found, value] = [own(theirs, field.name), valueIn(ours, field.name)];
    const isDoubted = doubts.some(
      (doubt) => doubt.field === field.name && doubt.item === item && doubt.kind !== "undecided",
    );
    if (!found?.passage || isDoubted || (found.value === null && kindOf(field) !== "date")) return [];
    const theirsIs = `${who} found ${cite(found.printed)} in ${cite(found.passage.text)}`;
    if (!own(ours, field.name)) return [problemAt({ field, item }, "disputed", `it is left out, but ${theirsIs}`)];
    const mayDiffer = value === null || found.value === null || (isShaken && kindOf(field) !== "text");
    if (mayDiffer || agree(field, value, found.value as string)) return [];
    return [problemAt({ field, item }, "disputed", `it is ${cite(value)}, but ${theirsIs}`)];
  }

  const problems = type.fields
    .filter(({ name }) => !spared.includes(name))
    .flatMap((field) => compare(field, reading.fields, witness.fields));
  if (spared.includes(null) || witness.items.length === 0) return problems;
  const isDoubted = doubts.some(({ field, item }) => field === null || item !== undefined);
  const isSure = !isDoubted && !witness.problems.some(({ kind }) => kind === "sum");
  if (reading.items.length === 0 || (isSure && reading.items.length !== witness.items.length)) {
    const given = reading.items.length === 0 ? "No item is given" : `The items are ${reading.items.length}`;
    return [
      ...problems,
      { kind: "disputed", field: null, message: `${given}, but ${who} found ${count(witness.items.length, "item")}.` },
    ];
  }
  if (!isSure) return problems;
  const inOrder = (items: Values[]) => {
    const place = (item: Values) => Object.values(item).find(({ span }) => span)?.span ?? { page: 0, start: 0 };
    return items.toSorted((a, b) => place(a).page - place(b).page || place(a).start - place(b).start);
  };
  const ours = inOrder(reading.items);
  const ofItems = inOrder(witness.items).flatMap((theirs, n) =>
    (type.items?.fields ?? []).flatMap((field) =>
      compare(field, ours[n], theirs, reading.items.indexOf(ours[n] as Values)),
    ),
  );
  return [...problems, ...ofItems];
}

/** A sum or a rule is not repaired by leaving out what it was about. */
export function evasions(type: DocumentType, reading: Reading, earlier: Reading): Problem[] {
  const broken = earlier.problems.filter(isBroken);
  const isConcerned = ({ field }: Problem) =>
    broken.some(({ kind, message }) => (field === null ? kind === "sum" : message.includes(`${field} is `)));
  return disputes(type, reading, earlier, "an earlier try").filter(
    (problem) =>
      isConcerned(problem) &&
      (problem.field === null ? reading.items.length === 0 : !own(reading.fields, problem.field)),
  );
}
