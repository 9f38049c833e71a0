import type {
  DocumentText,
  DocumentType,
  Extraction,
  Field,
  Finding,
  Problem,
  Reading,
  Span,
} from "../../spec/document.js";
import { isNumeric } from "../values/type-families.js";
import { brokenRules, confirmedValues } from "./arithmetic.js";
import { cite } from "./convert.js";
import { currenciesMeant, type Evidence, gatherEvidence, type Surroundings } from "./evidence.js";
import { lineAt, overlap, spanOf, textAt } from "./lines.js";
import { locate } from "./locate.js";
import { currenciesIn, isCurrencyField, kindOf, numbersIn } from "./prints.js";
import { fitColumns, own, piecesOf, placesOf, problemAt, readPrint, type Values, valueIn } from "./values.js";
import { digitsBeside } from "./whole-token.js";
import { cutTexts } from "./wrapped-text.js";

/** Holds what an agent says against the document, converts it, and applies the type's rules. */
export function checkExtraction(
  text: DocumentText,
  type: DocumentType,
  extraction: Extraction,
  surroundings: Surroundings,
): Reading {
  const evidence = gatherEvidence(text, surroundings);
  const reading = readFindings(text, type, extraction, evidence);
  reading.problems = reading.problems.concat(
    fitColumns(type, reading, evidence),
    otherCurrencies(text, type, reading),
    cutTexts(text, type, reading),
    brokenRules(type, reading),
    unconfirmed(text, type, reading),
    (text.unread ?? []).map((page) => ({
      kind: "misread",
      field: null,
      message: `Page ${page} is a drawing, and was not read.`,
    })),
  );
  const habits = { ...surroundings.habits, ...evidence.proven };
  return Object.keys(habits).length > 0 ? { ...reading, habits } : reading;
}

/** Adds an agent's doubts. One about a field says why that is missing, and a sum that fails is said once. */
export function withDoubts(reading: Reading, doubts: Problem[]): Reading {
  const isExplained = ({ kind, field, item }: Problem) =>
    kind === "missing" && doubts.some((doubt) => doubt.field === field && doubt.item === item);
  const isKnown = ({ kind, field }: Problem) =>
    kind === "sum" && reading.problems.some((problem) => problem.kind === kind && problem.field === field);
  const problems = [
    ...reading.problems.filter((each) => !isExplained(each)),
    ...doubts.filter((each) => !isKnown(each)),
  ];
  return { ...reading, problems };
}

/** True for a problem that another try of a model cannot take away. */
export const needsPerson = ({ kind }: Problem) => kind === "undecided" || kind === "misread";

function readFindings(text: DocumentText, type: DocumentType, extraction: Extraction, evidence: Evidence): Reading {
  const problems: Problem[] = [];
  /** The item that each print went to. */
  const owners = new Map<string, number>();
  const keyOf = ({ page, start, end }: Span) =>
    `${page} ${start + Math.max(0, textAt(text, { page, start, end }).search(/\d/))}`;

  function read(fields: Field[], findings: Record<string, Finding>, item?: number): Values {
    const values: Values = {};
    const taken = {
      own: [] as Span[],
      isItem: item !== undefined,
      byOtherItems: (span: Span) => owners.has(keyOf(span)),
    };
    for (const field of fields) {
      const finding = own(findings, field.name);
      if (!finding || finding.printed.trim() === "") continue;
      const { passage, pieces, fault } = locate(text, finding, field, taken);
      const [span = null, ...wrapped] = pieces.map(spanOf);
      const printed = span ? pieces.map((piece) => textAt(text, piece)).join("\n") : finding.printed;
      const { value, problem } = readPrint(signBefore(text, field, span) + printed, { field, item }, evidence);
      if (fault) problems.push(problemAt({ field, item }, "passage", fault));
      else if (problem) problems.push(problem);
      if (span) taken.own.push(span);
      values[field.name] = { value, printed, passage, span, ...(wrapped.length > 0 && { wrapped }) };
    }
    if (item === undefined) return values;

    // Items may share a heading or a date, but not their amount, nor all that they have.
    const amount = own(values, type.items?.addUp?.field ?? "")?.span;
    const telling = amount ? [amount] : taken.own;
    if (telling.length > 0 && telling.every(taken.byOtherItems)) {
      const other = (owners.get(keyOf(telling[0] as Span)) ?? 0) + 1;
      const message = `Item ${item + 1} is taken from the same print as item ${other}.`;
      problems.push({ kind: "passage", field: null, item, message });
    }
    for (const span of taken.own) if (!taken.byOtherItems(span)) owners.set(keyOf(span), item);
    return values;
  }

  const fields = read(type.fields, extraction.fields);
  const itemFields = type.items?.fields ?? [];
  const items = extraction.items
    .filter((findings) => itemFields.some(({ name }) => own(findings, name)?.printed.trim()))
    .map((findings, item) => read(itemFields, findings, item));
  return { fields, items, problems };
}

/** A document may print its sums a second time, in another currency. */
function otherCurrencies(text: DocumentText, type: DocumentType, { fields }: Reading): Problem[] {
  const [currencyField, ...more] = type.fields.filter(isCurrencyField);
  const currency = currencyField && more.length === 0 && valueIn(fields, currencyField.name);
  if (!currency || !/^[A-Z]{3}$/.test(currency)) return [];
  return type.fields.flatMap((field) => {
    const span = kindOf(field) === "number" && own(fields, field.name)?.span;
    const number = span && numbersIn(lineAt(text, span)).find((each) => overlap(each, span));
    const signs = number ? currenciesIn(number).map((sign) => currenciesMeant(sign.text)) : [];
    if (!number || signs.length === 0 || signs.flat().includes(currency)) return [];
    return [
      problemAt({ field }, "rule", `${cite(number.text)} is not in ${currency}, which is the ${currencyField.name}`),
    ];
  });
}

/** What the print alone leaves open, and no sum or product bears out. */
function unconfirmed(text: DocumentText, type: DocumentType, reading: Reading): Problem[] {
  const confirmed = confirmedValues(type, reading);
  const places = placesOf(type, reading);
  return places.flatMap((place) => {
    const { found, field } = place;
    if (!found?.span || found.value === null || confirmed.has(found)) return [];
    if (piecesOf(found).some((piece) => text.doubtful.some((span) => overlap(span, piece))))
      return [problemAt(place, "misread", `${cite(found.printed)} may have been misread from the picture`)];
    const beside = kindOf(field) === "number" && digitsBeside(text, found.span);
    if (!beside || places.some((other) => piecesOf(other.found).some((piece) => overlap(piece, beside)))) return [];
    return [problemAt(place, "passage", `${cite(found.printed)} may be one number with the digits beside it`)];
  });
}

/** An amount may be given without its currency sign, which can be all that shows what its comma means. */
function signBefore(text: DocumentText, field: Field, span: Span | null): string {
  if (!span || !isNumeric(field.type)) return "";
  const around = textAt(text, { ...span, start: Math.max(span.start - 3, 0), end: span.start });
  return /^\d+,\d{3}$/.test(textAt(text, span)) ? (/R?\p{Sc}(?= ?$)/u.exec(around)?.[0] ?? "") : "";
}
