import type { DocumentText, DocumentType, Field, Finding, Problem, Reading } from "../../spec/document.js";
import type { Anchor, LabelledAnchor, Template } from "../../spec/template.js";
import { isProduct, isSum } from "./arithmetic.js";
import { checkExtraction, withDoubts } from "./check-extraction.js";
import { cite, numberReadings } from "./convert.js";
import { currenciesMeant, only, type Surroundings } from "./evidence.js";
import { mentions } from "./find-value.js";
import { cover, type Line, lineAt, linesOf, type Print } from "./lines.js";
import { habitsOf } from "./match-template.js";
import { currenciesIn, kindOf } from "./prints.js";
import { signatureOf } from "./signature.js";
import { findConstant, hitsOf, isFollowed, labelLeftOf, shapeOf } from "./template-anchors.js";
import { type Labelled, labelsOf } from "./template-labels.js";
import { readTable } from "./template-table.js";
import { own, problemAt } from "./values.js";

/** Reads a document by a template. Whatever the template has not seen before, and that could matter, is a problem. */
export function applyTemplate(
  text: DocumentText,
  type: DocumentType,
  template: Template,
  surroundings: Surroundings,
): Reading {
  const { prints, doubts, table, sums } = findPrints(text, type, template);
  const findingsOf = (found: Map<string, Print[]>) =>
    Object.fromEntries([...found].map(([name, pieces]) => [name, findingOf(text, pieces)]));
  const extraction = { fields: findingsOf(prints), items: table?.rows.map(findingsOf) ?? [] };
  const reading = checkExtraction(text, type, extraction, { habits: habitsOf(text, [template]), ...surroundings });

  const doubt = (message: string) => doubts.push({ field: null, message });
  if (template.table && !table?.rows.length) doubt("The items are not where this layout had them.");
  for (const line of table?.unread.slice(0, 3) ?? [])
    doubt(`The line ${cite(line.text.trim())} is like none of this layout's items.`);
  const product = template.table?.product;
  const odd = product ? reading.items.findIndex((item) => isProduct(item, product) === false) : -1;
  if (product && odd >= 0) doubt(`In item ${odd + 1}, ${product[0]} times ${product[1]} is not ${product[2]}.`);
  const { sum } = template;
  if (sum && isSum(reading.fields, sum) === false)
    doubt(`${sum[0]} and ${sum[1]} do not add up to ${sum[2]}, as they did in this layout.`);

  const absent = type.fields.filter(({ name }) => !own(template.fields, name));
  const { labelled, sumLabels } = labelsOf(text, absent, table?.lines ?? new Set(), sums);
  // A value under a new label may be a field that the template lacks, or may change a sum.
  const wanted = new Set(absent.map(kindOf));
  if (type.items && !template.table) wanted.add("number");
  if (absent.some((field) => field.type === "integer")) wanted.add("text");
  const isRival = ({ kind, cell }: Labelled) =>
    kind === "date" && type.fields.some((field) => kindOf(field) === kind && mentions(cell.line.text, field));
  const news = labelled.find(
    (each) => !template.labels.includes(each.hash) && (each.isSum || wanted.has(each.kind) || isRival(each)),
  );
  if (news) doubt(`This layout has not had a line like ${cite(news.cell.line.text.trim())} before.`);
  // Of two taxes neither is all of the tax, but one alone is.
  else if (absent.some((field) => kindOf(field) === "number") && sumLabels !== template.sumLabels)
    doubt("The sums are not those that this layout had.");
  return withDoubts(reading, doubts);
}

/** Where the template's anchors lead in a document. */
export function findPrints(text: DocumentText, type: DocumentType, template: Template) {
  const constant = new Set(template.cells);
  const prints = new Map<string, Print[]>();
  const doubts: Problem[] = [];
  const sums: Line[] = [];
  // The currency is looked for beside the sums, so it comes last.
  const fields = type.fields.toSorted((a, b) => Number(kindOf(a) === "currency") - Number(kindOf(b) === "currency"));
  for (const field of fields) {
    const anchors = own(template.fields, field.name);
    if (!anchors) continue;
    const found = anchors.map((anchor) => follow(text, anchor, field, constant, sums));
    const [pieces] = found;
    const keys = found.map((each) =>
      each?.map(({ text }) => (kindOf(field) === "number" ? numberReadings(text).values().next().value : text)).join(),
    );
    if (pieces && only(keys) !== undefined) {
      prints.set(field.name, pieces);
      if (kindOf(field) === "number") sums.push(lineAt(text, pieces[0] as Print));
    } else doubts.push(problemAt({ field }, undefined, "it is not printed as this layout had it"));
  }
  const table = template.table && readTable(text, template.table, type.items?.fields ?? [], sums, constant);
  return { prints, doubts, table, sums };
}

function follow(text: DocumentText, anchor: Anchor, field: Field, constant: Set<string>, sums: Line[]): Print[] | null {
  if (anchor.at === "constant") return findConstant(text, anchor);
  const print = anchor.at === "currency" ? findCurrency(text, sums) : findLabelled(text, anchor, field, constant);
  return print ? [print] : null;
}

function findLabelled(
  text: DocumentText,
  anchor: LabelledAnchor,
  field: Field,
  constant: Set<string>,
): Print | undefined {
  const kind = kindOf(field);
  const hits = hitsOf(text, anchor, kind);
  // A heading may come again on each page, but a second line of tax is more tax.
  const mustCount = anchor.pick !== undefined || kind === "number";
  if (mustCount && hits.length !== anchor.count) return undefined;
  if (anchor.pick === undefined && only(hits.map(({ print }) => print.text)) === undefined) return undefined;
  const hit = hits[anchor.pick ?? 0];
  if (!hit) return undefined;
  if (!anchor.shape) return isFollowed(hit) === !!anchor.followed ? hit.print : undefined;

  const { digits, right, under } = shapeOf(text, hit);
  // Where a text is left empty, the next label takes its place.
  const isLabel =
    hit.print.text.endsWith(":") ||
    (anchor.at !== "cell" && /^\D+: /.test(hit.print.text)) ||
    (anchor.at !== "cell" && !digits && constant.has(signatureOf(hit.cell)));
  const isCode = anchor.shape.digits && /(?:number|no|id|code|reference)$/i.test(field.name);
  const goesOn = [anchor.shape.right ? undefined : right, anchor.shape.under ? undefined : under].some(
    (cell) => cell && !constant.has(signatureOf(cell)) && !(cell === under && labelLeftOf(cell)),
  );
  return isLabel || goesOn || (isCode && !digits) ? undefined : hit.print;
}

/** The one currency beside the sums, or else in the document. A code is preferred to a sign. */
function findCurrency(text: DocumentText, sums: Line[]): Print | undefined {
  const signs =
    [sums, linesOf(text)].map((lines) => lines.flatMap(currenciesIn)).find((found) => found.length > 0) ?? [];
  const [best] = signs.toSorted((a, b) => currenciesMeant(a.text).length - currenciesMeant(b.text).length);
  const [code = ""] = best ? currenciesMeant(best.text) : [];
  return signs.every((sign) => currenciesMeant(sign.text).includes(code)) ? best : undefined;
}

function findingOf(text: DocumentText, pieces: Print[]): Finding {
  const lines = pieces.map((piece) => lineAt(text, piece));
  const passage = cover(text, [lines[0]?.cells[0] as Print, lines.at(-1)?.cells.at(-1) as Print]);
  return {
    printed: pieces.map((piece) => piece.text).join(" "),
    passage: passage.text,
    page: passage.page,
    at: passage.start,
  };
}
