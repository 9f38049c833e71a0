import { nameWords } from "../../../core/name-words.js";
import { isNumeric } from "../../../core/values/type-families.js";
import type { DocumentType, Field } from "../../../spec/document.js";
import { keyOf } from "./layout.js";
import { CONCEPTS, type Concept, type ConceptName } from "./vocabulary/concepts.js";
import { exactly, NUMBER } from "./vocabulary/phrases.js";
import { roleOf, SUM_NAMES, type SumName } from "./vocabulary/sums.js";

/** What a field asks for, and by which labels. */
export interface Meaning {
  field: Field;
  kind: Concept["kind"] | "amount";
  concept?: ConceptName;
  sum?: SumName;
  /** Lists of phrases, the most telling first. A list counts only if those before it find nothing. */
  tiers: string[];
  /** The field's labels that the vocabulary does not have for it. They outrank all else. */
  own?: string;
}

const NAMED = (Object.entries(CONCEPTS) as [ConceptName, Concept][]).map(([name, concept]) => ({
  name,
  concept,
  strong: exactly(concept.labels, concept.names ?? concept.labels),
  weak: exactly(concept.weak ?? concept.labels),
}));

const MARK = /^[()[\]+&,]$/;

/** A user's words as a phrase. Nothing of them is taken as a pattern. */
export function phraseOf(text: string): string {
  const words = keyOf(text).match(/[\p{L}\p{M}\p{N}]+|[#%()[\]+&,]/gu) ?? [];
  if (words.every((word) => MARK.test(word))) return "";
  return words
    .map((word) => (/^(?:number|no|nr|num|#)$/.test(word) ? NUMBER : word))
    .reduce(
      (phrase, word) => (MARK.test(word) ? `${phrase}(?:\\s?\\${word})?` : `${phrase}${phrase && " "}${word}`),
      "",
    );
}

const isDated = ({ type }: Field) => type === "date" || type === "timestamp" || type === "timestamptz";

export function meaningOf(field: Field, type: DocumentType): Meaning {
  const words = nameWords(field.name);
  const typeWords = nameWords(type.name);
  const name = words.join(" ");
  // `invoice_total` is the total, and `number` in a type `ticket` is the ticket's number.
  const short = words.filter((word) => ![...typeWords, "invoice", "receipt", "document"].includes(word)).join(" ");
  const long = `${typeWords.join(" ")} ${name}`;
  const described = nameWords(field.description ?? "")
    .filter((word) => !/^(?:the|an?|its|s)$/.test(word))
    .join(" ");
  const spellings = [long, name, short, described].filter(Boolean);
  const fromName = [name, long, described.split(" ").length <= 4 ? described : ""].map(phraseOf).filter(Boolean);
  const ownLabels = (isKnown: (key: string) => boolean) =>
    field.labels
      .filter((label) => !isKnown(keyOf(label)))
      .map(phraseOf)
      .filter(Boolean)
      .join("|") || undefined;
  const listed = (...tiers: (string | undefined)[]) => tiers.filter((tier) => !!tier) as string[];

  const sum = spellings
    .flatMap((text) => (Object.keys(SUM_NAMES) as SumName[]).filter((each) => SUM_NAMES[each].test(text)))
    .at(0);
  if (sum && (isNumeric(field.type) || field.type === "text")) {
    const own = ownLabels((key) =>
      [sum, sum === "total" && "final", sum === "subtotal" && "net"].includes(roleOf(key) ?? ""),
    );
    return { field, kind: "amount", sum, own, tiers: listed(own) };
  }

  const fitting = NAMED.filter(({ concept: { kind } }) =>
    isDated(field) ? kind === "date" : field.type === "text" || (field.type === "integer" && kind === "code"),
  );
  const found =
    spellings.flatMap((text) => fitting.filter(({ strong }) => strong.test(text))).at(0) ??
    fitting.find(({ name: concept, weak }) => /^(?:number|date|address)$/.test(concept) && weak.test(short || name));
  const own = ownLabels((key) => !!found && (found.strong.test(key) || found.weak.test(key)));
  const shortened = short !== name && typeWords.some((word) => words.includes(word)) ? phraseOf(short) : undefined;
  if (!found) {
    const isCode = /(?:^| )(?:number|no|nr|id|code|ref|reference)$/.test(name) && field.type === "text";
    const isDate = isDated(field) || (field.type === "text" && words.includes("date"));
    const kind = isDate ? "date" : isNumeric(field.type) ? "amount" : isCode ? "code" : "text";
    // `deposit_amount` is printed as "Deposit", and `renewal_date` as "Renewal".
    const bare = phraseOf(name.replace(/ (?:amount|date|name|value|on|at)$/, ""));
    return { field, kind, own, tiers: listed(own, fromName.join("|"), bare, shortened) };
  }
  const { concept } = found;
  const extra = fromName.filter((phrase) => !found.weak.test(phrase.replace(NUMBER, "number")));
  // A receipt is dated by its payment.
  const paid = found.name === "date" && typeWords.includes("receipt") ? CONCEPTS.paidDate.labels : undefined;
  const weak = listed(concept.weak, shortened, paid).join("|");
  return {
    field,
    kind: concept.kind,
    concept: found.name,
    own,
    tiers: listed(own, [concept.labels, ...extra].join("|"), weak),
  };
}
