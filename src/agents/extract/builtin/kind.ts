import { titleKinds } from "../../../core/documents/title.js";
import type { DocumentType } from "../../../spec/document.js";
import type { Amount } from "./amounts.js";
import type { Layout } from "./layout.js";
import { shown } from "./rivals.js";
import { CREDIT_TITLE, NO_INVOICE_TITLE, STAMP } from "./vocabulary/letterhead.js";

const TOP_CELLS = 25;
const PAGE_NUMBER = /(?:page|seite|pagina|sida):? (\d\d?) ?(?:of|von|sur|de|di|van|av|\/) ?(\d\d?)(?!\d)/;
const LOOK_ALIKES = ["quote", "order confirmation", "purchase order", "delivery note", "statement"];

/** A credit note, a reminder or half of an invoice looks like a whole one, and would be loaded as a sum to pay. */
export function doubtOfKind(layout: Layout, type: DocumentType, total: Amount | undefined): string | undefined {
  const expected = `${type.name} ${type.description}`.toLowerCase().replaceAll("_", " ");
  const titles = layout.cells.filter(({ line, text }) => line.page === 1 && text.length < 60);
  const credit = titles.find(({ key }) => CREDIT_TITLE.test(key) && !/\d[.,]\d\d/.test(key));
  if (total && total.number > 0 && credit && !/credit|refund/.test(expected))
    return `It says ${shown(credit)}, and its total has no minus sign.`;
  if (total && total.number > 0 && /^ ?cr\b/.test(total.value.line.key.slice(total.whole.end)))
    return "Its total is marked as a credit.";
  const blank = layout.lines.find(({ key }) => /^\s*(?:total|tip)\W{0,30}_{3,}\s*$/.test(key));
  if (blank) return "Its total is left to be filled in by hand.";
  const pages = layout.lines.flatMap(({ key }) => {
    const [, page, of] = PAGE_NUMBER.exec(key) ?? [];
    return page ? { page: Number(page), of: Number(of) } : [];
  });
  const last = pages.at(-1);
  if (last && last.page < last.of && layout.source.pages.length < last.of)
    return `It ends with page ${last.page} of ${last.of}.`;
  if (!/invoice|receipt|bill/.test(type.name)) return undefined;

  const other =
    titles.slice(0, TOP_CELLS).find(({ key }) => NO_INVOICE_TITLE.test(key)) ??
    titles.find(({ key }) => STAMP.test(key));
  if (other) return `It says ${shown(other)}, so it may be no valid ${type.name}.`;
  const kinds = titleKinds(layout.source);
  // An invoice also names its order and its delivery note.
  const isBill = kinds.includes("invoice") || kinds.includes("receipt");
  const kind = kinds.find((each) => each === "reminder" || (!isBill && LOOK_ALIKES.includes(each)));
  return kind && !expected.includes(kind) ? `Its title is that of another kind of document: ${kind}.` : undefined;
}
