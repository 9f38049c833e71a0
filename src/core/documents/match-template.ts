import type { DocumentText, DocumentType, Field, Habits } from "../../spec/document.js";
import { type StoredTemplate, type Template, templateSchema } from "../../spec/template.js";
import { only, separatorOf } from "./evidence.js";
import { linesOf } from "./lines.js";
import { datesIn } from "./prints.js";
import { hashOf, signatureOf } from "./signature.js";
import { findConstant } from "./template-anchors.js";
import { titleKinds } from "./title.js";
import { own } from "./values.js";

/** The rest may be the first customer's name and address, or a note. */
const LEAST_SHARE = 0.5;

/** Of what decides where a value is to be found. Limits may change, since each value is checked against them anew. */
export function fieldsHash({ fields, items }: DocumentType): string {
  const of = (list: Field[]) =>
    list.map(({ name, type, description = "", labels }) => JSON.stringify([name, type, description, labels])).sort();
  return hashOf(of(fields), of(items?.fields ?? []));
}

export const isTemplateOf = (template: Template, type: DocumentType) =>
  template.type === type.name && template.fieldsHash === fieldsHash(type);

/** The templates of this document's sender and layout: the closest first, and of equals the latest. */
export function matchingTemplates(text: DocumentText, templates: StoredTemplate[]): StoredTemplate[] {
  if (templates.length === 0) return [];
  const cells = linesOf(text).flatMap((line) => line.cells);
  const signatures = new Set(cells.map((cell) => signatureOf(cell)));
  const texts = new Set(cells.map((cell) => hashOf(cell.text)));
  const kinds = titleKinds(text).join();
  const isSenders = ({ sender, fields }: Template) => {
    if ("cells" in sender) return sender.cells.every((hash) => texts.has(hash));
    const [anchor] = own(fields, sender.field) ?? [];
    return anchor?.at === "constant" && findConstant(text, anchor) !== null;
  };
  return templates
    .filter(({ template }) => template.version === 1 && template.kinds.join() === kinds)
    .map((stored) => {
      const known = stored.template.cells;
      return { stored, share: known.filter((hash) => signatures.has(hash)).length / known.length };
    })
    .filter(({ stored: { template }, share }) => share >= LEAST_SHARE && templateSchema.safeParse(template).success)
    .filter(({ stored }) => isSenders(stored.template))
    .sort((a, b) => b.share - a.share || b.stored.id - a.stored.id)
    .map(({ stored }) => stored);
}

/** What a sender's templates agree on. One whose templates have shown two date orders has none. */
export function habitsOf(text: DocumentText, templates: Template[]): Habits {
  const printed = separatorsIn(text);
  const alike = templates.filter(({ separators }) => printed.every((each) => separators.includes(each)));
  const shared = <Key extends keyof Habits>(key: Key, among: Template[]) => {
    const value = only(among.flatMap(({ habits }) => habits[key] ?? []));
    return value === undefined ? {} : { [key]: value };
  };
  return { ...shared("dates", alike), ...shared("decimal", templates), ...shared("currency", templates) };
}

/** Of the dates that have an order to them. */
export function separatorsIn(text: DocumentText): string[] {
  const dates = linesOf(text).flatMap(datesIn);
  return [...new Set(dates.flatMap((date) => separatorOf(date.text) ?? []))];
}
