import type { DocumentText, DocumentType, Field, FieldValue, Reading, Span } from "../../spec/document.js";
import type { Anchor, Template, TemplateTable } from "../../spec/template.js";
import { applyTemplate, findPrints } from "./apply-template.js";
import { productOf } from "./arithmetic.js";
import type { Surroundings } from "./evidence.js";
import { type Cell, type Line, lineAt, linesOf, overlap } from "./lines.js";
import { fieldsHash, matchTemplate } from "./match-template.js";
import { datesIn, isAmount, kindOf, numbersIn } from "./prints.js";
import { hashOf, hasWords, signatureOf } from "./signature.js";
import { learnConstant, learnLabelled } from "./template-anchors.js";
import { labelledValues } from "./template-labels.js";
import { learnRows, lineSignature } from "./template-table.js";
import { kindNamedBy, titleKinds } from "./title.js";
import { own, piecesOf, placesOf, sameValue, valueIn } from "./values.js";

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
  const itemLines = new Set(
    reading.items.flatMap((item) => Object.values(item).flatMap(piecesOf)).map((span) => lineAt(text, span)),
  );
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

  for (const table of tablesOf(text, type, reading)) {
    const draft: Template = {
      version: 1,
      type: type.name,
      fieldsHash: fieldsHash(type),
      kinds: titleKinds(text),
      sender: { field: senderField?.name ?? "" },
      cells: [],
      labels: [],
      fields,
      table,
      habits: reading.habits ?? {},
      vouched: reading.vouched ?? [],
    };
    const template = withConstantText(text, type, draft, itemLines, values);
    if (!template || !matchTemplate(text, [{ id: 0, template }])) continue;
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
  const spans = isSender || pieces.length > 1 ? [] : [...pieces, ...(found.alsoAt ?? [])];
  const labelled = spans.map((span) => learnLabelled(text, field, span, values));
  if (labelled[0]) return labelled.filter((anchor) => anchor !== null);
  const constant = kind === "text" && learnConstant(text, pieces, fromEnd);
  return constant ? [constant] : null;
}

/** The ways in which the items may have to be read, those that assume least first. */
function tablesOf(text: DocumentText, type: DocumentType, { items }: Reading): (TemplateTable | null)[] {
  if (items.length === 0) return [null];
  const rows = learnRows(text, type.items?.fields ?? [], items);
  if (!rows) return [];
  const product = productOf(type, items);
  const wrapped = items.some((item) => Object.values(item).some(({ printed }) => printed.includes("\n")));
  return [false, true].flatMap((hasOtherLines) =>
    (wrapped ? [{ wraps: true }] : [{}, { wraps: false }]).map((wraps) => ({
      ...rows,
      ...wraps,
      hasOtherLines,
      ...(product && { product }),
    })),
  );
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
  const skipsDetails = draft.table?.wraps === false;
  const isOfItems = (line: Line): boolean =>
    itemLines.has(line) ||
    (skipsDetails &&
      !line.apart &&
      line.cells.length === 1 &&
      line.index > first &&
      isOfItems(lines[line.index - 1] as Line)) ||
    (!!draft.table?.hasOtherLines && line.index > first && line.index < last && line.cells.length === 1);
  const isValue = (cell: Cell) => values.some((span) => overlap(span, cell) && !hasWords(cell, span.start));
  const cells = lines
    .filter((line) => !isOfItems(line))
    .flatMap((line) => line.cells)
    .filter((cell) => hasWords(cell) && !isValue(cell) && !holdsText(cell));
  function holdsText(cell: Cell): boolean {
    return values.some(
      (span) =>
        overlap(span, cell) &&
        /^\D+$/.test(
          cell.text.slice(span.start - cell.start, span.end - cell.start).replace(/\p{Sc}|^[A-Z]{3}$/u, "0"),
        ),
    );
  }
  const template = { ...draft, cells: [...new Set(cells.map((cell) => signatureOf(cell)))] };
  if (template.cells.length < FEWEST_CELLS) return null;

  const absent = type.fields.filter(({ name }) => !own(draft.fields, name));
  const labelled = labelledValues(text, absent, findPrints(text, type, template).table?.lines ?? new Set());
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
  return [...new Set([...free.slice(0, LETTERHEAD_CELLS), ...free.slice(-1)])];
}
