import { linesOf } from "../../core/documents/lines.js";
import { READY_MADE_TYPES } from "../../core/documents/ready-made.js";
import { kindNamedBy, titleKinds } from "../../core/documents/title.js";
import { own } from "../../core/documents/values.js";
import { fold } from "../../core/values/words.js";
import type { DocumentText, DocumentType } from "../../spec/document.js";
import { draftExtraction } from "./builtin/draft.js";

/** What a document's title and form say of its type. */
export interface Evident {
  type: string | null;
  confidence: number;
  /** The type that has most of its fields in the document, of those that have all that they require. */
  likeliest: string;
  /** The types of another kind than the title names. */
  excluded: string[];
  /** The title names a kind that no type is of. */
  isOtherKind: boolean;
  /** Whether all that a type requires is there. */
  complete(name: string): boolean;
}

/** By the title or the form, with the required fields or without them. */
const CONFIDENCE = { titled: { complete: 0.97, partly: 0.88 }, untitled: { complete: 0.9, partly: 0.6 } };
const TITLE_LINES = 8;

/** Kinds that are often printed with no title, or with another's, and the signs of which enough must be there. */
const FORMS: Record<string, { least: number; signs: RegExp[] }> = {
  receipt: {
    least: 3,
    signs: [
      /^\W*(?:cash|tendered|bar|gegeben|espèces|contant|efectivo|visa|master ?card|amex|(?:credit |debit )?card)\b/im,
      /^\W*(?:change|rückgeld|rendu|wisselgeld|cambio|auth|approv|contactless|rounding)/im,
      /\b(?:cashier|till|register|terminal|server|kasse|caisse|come again|for shopping|your visit)\b/i,
      /\b\d\d?:\d\d\b/,
    ],
  },
  contract: {
    least: 3,
    signs: [
      /\bthis (?:\w+ ){0,3}(?:agreement|contract)\b/i,
      /\bbetween\b/i,
      /\bshall\b|\bhereby\b|\bagrees?\b/i,
      /\bgovern(?:ed|ing)\b|\bin witness\b|\bsignature\b/i,
    ],
  },
  ticket: {
    least: 3,
    signs: [
      /^\W*(?:from|requester|customer|reporter|reported by) *:/im,
      /^\W*(?:subject|summary|issue|agent) *:/im,
      /^\W*(?:priority|severity|assignee) *:|^\W*to *:.*\b(?:support|help|service)|\bticket\b/im,
      /\b(?:can ?not|can['’]t|unable|(?:does ?n['’o]t|not|stopped) work|error|broken|crash|fail|problem|wrong|(?:please|you) help)/i,
    ],
  },
};
const ASKS_PAYMENT = /\b(?:due date|payment due|payable (?:by|within)|payment terms|net \d+|bill to|IBAN)\b/i;

/** A type's kind, and the words of its name that narrow that down, as `utility` in `utility_bill`. */
function kindOfType({ name, description }: DocumentType): { kind: string; narrowing: string[] } {
  const named = kindNamedBy(name);
  const readyMade = Object.entries(READY_MADE_TYPES).find(([, type]) => type.description === description)?.[0];
  const words = (text: string) => fold(text).match(/\p{L}+/gu) ?? [];
  if (readyMade && (named?.kind ?? readyMade) === readyMade) return { kind: readyMade, narrowing: [] };
  return named
    ? { kind: named.kind, narrowing: words(`${named.before} ${named.after}`) }
    : { kind: "", narrowing: words(name) };
}

export function evidentType(text: DocumentText, types: DocumentType[]): Evident {
  const whole = text.pages.join("\n");
  const shares = new Map<DocumentType, { complete: boolean; found: number }>();
  const fieldsOf = (type: DocumentType) => {
    if (!shares.has(type)) {
      const { fields } = draftExtraction(text, type);
      const complete = type.fields.every(({ name, required }) => !required || own(fields, name));
      shares.set(type, { complete, found: Object.keys(fields).length });
    }
    return shares.get(type) as { complete: boolean; found: number };
  };
  const described = types.map((type) => ({ type, ...kindOfType(type) }));
  const listed = (kind: string) => described.some((each) => each.kind === kind);
  const forms = Object.entries(FORMS)
    .filter(([, { least, signs }]) => signs.filter((sign) => sign.test(whole)).length >= least)
    .filter(([kind]) => kind !== "receipt" || !ASKS_PAYMENT.test(whole))
    .map(([kind]) => kind);
  const titled = titleKinds(text);
  // Tills in many countries print "tax invoice".
  const isTill =
    forms.includes("receipt") && listed("receipt") && titled.every((kind) => kind === "invoice" || kind === "receipt");
  const kinds = isTill ? ["receipt"] : titled.length > 0 ? titled : forms;

  const top = linesOf(text)
    .slice(0, TITLE_LINES)
    .flatMap(({ cells }) => cells.map((cell) => fold(cell.text)));
  const isTitledAs = (words: string[]) => top.some((cell) => cell.replace(/\P{L}+$/u, "") === words.join(" "));
  const folded = fold(whole);
  const fitting = described.filter(({ kind, narrowing }) =>
    kind === ""
      ? isTitledAs(narrowing)
      : kinds.length === 1 && kind === kinds[0] && narrowing.every((word) => folded.includes(word)),
  );
  const [only, rival] = fitting;
  const type = only && !rival ? only.type : null;
  const isTitled = titled.length > 0 || only?.kind === "";
  // That one required field is found says little.
  const mayBe = types.filter(
    (each) => !only && fieldsOf(each).complete && each.fields.filter(({ required }) => required).length > 1,
  );
  const fullest = (some: DocumentType[]) =>
    some.reduce((best, each) => (fieldsOf(each).found > fieldsOf(best).found ? each : best));
  const isPaid = (kind: string) => kind === "invoice" || kind === "receipt";
  return {
    type: type?.name ?? null,
    confidence: type
      ? CONFIDENCE[isTitled ? "titled" : "untitled"][fieldsOf(type).complete ? "complete" : "partly"]
      : 0,
    likeliest: (only?.type ?? fullest(mayBe.length > 0 ? mayBe : types)).name,
    excluded: described
      .filter(({ kind }) => kind !== "" && titled.some((title) => title !== kind && !(isPaid(title) && isPaid(kind))))
      .map((each) => each.type.name),
    isOtherKind: titled.length > 0 && !titled.some(listed),
    complete: (name) => types.some((each) => each.name === name && fieldsOf(each).complete),
  };
}
