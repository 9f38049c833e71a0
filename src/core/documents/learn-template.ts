import type { DocumentText, DocumentType, Field, FieldValue, Reading, Span } from "../../spec/document.js";
import type { Anchor, Template } from "../../spec/template.js";
import { applyTemplate, findPrints } from "./apply-template.js";
import { sumAmong } from "./arithmetic.js";
import type { Surroundings } from "./evidence.js";
import { findPhrase } from "./find-phrase.js";
import { likeliestPrints } from "./find-value.js";
import { type Cell, type Line, linesOf, overlap, textAt } from "./lines.js";
import { fieldsHash, matchingTemplates, separatorsIn } from "./match-template.js";
import { datesIn, isAmount, kindOf, numbersIn } from "./prints.js";
import { hashOf, hasWords, signatureOf } from "./signature.js";
import { learnConstant, learnLabelled } from "./template-anchors.js";
import { labelsOf } from "./template-labels.js";
import { lineSignature } from "./template-rows.js";
import { learnTables } from "./template-table.js";
import { kindNamedBy, titleKinds } from "./title.js";
import { linesOfItems, own, piecesOf, placesOf, sameValue, valueIn } from "./values.js";
import { whyNotWhole } from "./whole-token.js";

const SENDER = /^(?:vendor|supplier|seller|merchant|issuer|sender|company|shop|store|provider|biller)(?:_?name)?$/i;
const FEWEST_CELLS = 3;
const LETTERHEAD_CELLS = 2;

/** The template of an accepted reading. Null unless it reads that same document the same way, with no problem. */
export function learnTemplate(
  text: DocumentText,
  type: DocumentType,
  reading: Reading,
  surroundings: Surroundings,
): Template | null {
  const places = placesOf(type, reading);
  if (reading.problems.length > 0 || places.some(({ found }) => found && found.value !== null && !found.span))
    return null;
  const values = Object.values(reading.fields).flatMap(piecesOf);
  const itemLines = linesOfItems(text, reading.items);
  const senderField = type.fields.find((field) => SENDER.test(field.name) && own(reading.fields, field.name)?.span);
  const half = [...itemLines][0]?.index ?? linesOf(text).length / 2;

  const fields: Template["fields"] = {};
  for (const field of type.fields) {
    const found = own(reading.fields, field.name);
    if (!found?.span) continue;
    const anchors = anchorsOf(text, field, found, values, field === senderField, ({ index }) => index > half);
    if (!anchors) return null;
    fields[field.name] = anchors;
  }

  const sum = sumAmong(type, reading.fields);
  for (const table of reading.items.length > 0 ? learnTables(text, type, reading.items) : [null]) {
    const draft: Template = {
      version: 1,
      type: type.name,
      fieldsHash: fieldsHash(type),
      kinds: titleKinds(text),
      sender: { field: senderField?.name ?? "" },
      cells: [],
      labels: [],
      sumLabels: "",
      fields,
      table,
      ...(sum && { sum }),
      separators: separatorsIn(text),
      habits: reading.habits ?? {},
      vouched: reading.vouched ?? [],
    };
    const template = withConstantText(text, type, draft, itemLines, values);
    if (!template || matchingTemplates(text, [{ id: 0, template }]).length === 0) continue;
    const again = applyTemplate(text, type, template, surroundings);
    const isSame = ({ field, item, found }: (typeof places)[number]) =>
      sameValue(
        field,
        found?.value ?? null,
        valueIn(item === undefined ? again.fields : again.items[item], field.name),
      );
    // A sum that a reviewer let pass says nothing against the layout.
    const problems = again.problems.filter(({ kind }) => kind !== "sum" && kind !== "rule" && kind !== "misread");
    if (problems.length === 0 && again.items.length === reading.items.length && places.every(isSame)) return template;
  }
  return null;
}

function anchorsOf(
  text: DocumentText,
  field: Field,
  found: FieldValue,
  values: Span[],
  isSender: boolean,
  fromEnd: (line: Line) => boolean,
): Anchor[] | null {
  const kind = kindOf(field);
  if (kind === "currency") return [{ at: "currency" }];
  const pieces = piecesOf(found);
  const spans = isSender || pieces.length > 1 ? [] : [...placesMeant(text, field, found), ...(found.alsoAt ?? [])];
  const labelled = spans.map((span) => learnLabelled(text, field, span, values));
  // A place with no label may be the one that is meant, and then the others are only alike by chance.
  const isHeld = kind === "text" ? labelled.some(Boolean) : labelled.length > 0 && labelled.every(Boolean);
  if (isHeld) return labelled.filter((anchor) => anchor !== null);
  const constant = kind === "text" && learnConstant(text, pieces, fromEnd);
  return constant ? [constant] : null;
}

/** A passage may print a value twice, as a delivery on the day of the invoice. Only a label can say which is meant. */
function placesMeant(text: DocumentText, field: Field, { printed, passage, span }: FieldValue): Span[] {
  const places = findPhrase(text, printed, passage ?? undefined).filter(
    ([place, more]) => !more && whyNotWhole(text, place as Span, kindOf(field)) === null,
  );
  return places.length > 1 ? likeliestPrints(text, places, field, []).flat() : [span as Span];
}

/** Adds what the document prints besides its values and items. */
function withConstantText(
  text: DocumentText,
  type: DocumentType,
  draft: Template,
  itemLines: Set<Line>,
  values: Span[],
): Template | null {
  const lines = linesOf(text);
  const last = Math.max(-1, ...[...itemLines].map(({ index }) => index));
  const first = lines.find((line) => lineSignature(line) === draft.table?.heading)?.index ?? last;
  const sums = findPrints(text, type, draft).sums.map(({ index }) => index);
  const firstSum = sums.length > 0 ? Math.min(...sums) : 0;
  const isOfItems = (line: Line) =>
    itemLines.has(line) ||
    // What was bought is no part of a layout, also where nobody asks for it.
    (!draft.table && line.index < firstSum && numbersIn(line).some(isAmount)) ||
    (!!draft.table?.hasOtherLines && line.index > first && line.index < last && line.cells.length === 1);
  // Numbers, dates and currencies are left out of a signature, but a name is not.
  const holdsValue = (cell: Cell) =>
    values.some(
      (span) =>
        overlap(span, cell) && (!hasWords(cell, span.start) || !/[\d\p{Sc}]|^[A-Z]{3}$/u.test(textAt(text, span))),
    );
  const cells = lines
    .filter((line) => !isOfItems(line))
    .flatMap((line) => line.cells)
    .filter((cell) => hasWords(cell) && !holdsValue(cell));
  const template = { ...draft, cells: [...new Set(cells.map((cell) => signatureOf(cell)))] };
  if (template.cells.length < FEWEST_CELLS) return null;

  const absent = type.fields.filter(({ name }) => !own(draft.fields, name));
  const found = findPrints(text, type, template);
  const { labelled, sumLabels } = labelsOf(text, absent, found.table?.lines ?? new Set(), found.sums);
  template.sumLabels = sumLabels;
  template.labels = [...new Set(labelled.map(({ hash }) => hash))];
  if ("field" in draft.sender && draft.sender.field !== "") return template;
  const sender = letterhead(cells, values, draft.table?.heading);
  return sender.length > 0 ? { ...template, sender: { cells: sender.map((cell) => hashOf(cell.text)) } } : null;
}

/** The first and the last cells that are neither a title, a label nor a value. Software prints those alike for all. */
function letterhead(cells: Cell[], values: Span[], heading: string | undefined): Cell[] {
  const free = cells.filter((cell) => {
    const next = cell.line.cells[cell.line.cells.indexOf(cell) + 1];
    const isLabel =
      cell.text.endsWith(":") || (next && (values.some((span) => overlap(span, next)) || !hasWords(next)));
    const varies = datesIn(cell).length > 0 || numbersIn(cell).some(isAmount) || /page|seite/i.test(cell.text);
    const isHeading = lineSignature(cell.line) === heading || kindNamedBy(cell.text);
    return !isLabel && !varies && !isHeading && !values.some((span) => overlap(span, cell));
  });
  // Below the first value, there may be a customer's name or a message.
  const above = free.filter((cell) => values.every(({ page, start }) => page > cell.page || start > cell.start));
  return [...new Set([...(above.length > 0 ? above : free).slice(0, LETTERHEAD_CELLS), ...free.slice(-1)])];
}
