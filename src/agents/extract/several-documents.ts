import { documentType } from "../../core/documents/document-type.js";
import { titleKinds } from "../../core/documents/title.js";
import type { DocumentText, DocumentType, Problem } from "../../spec/document.js";
import { draftExtraction } from "./builtin/draft.js";
import { meaningOf } from "./builtin/meaning.js";

/** What tells one bill from another, whichever fields the pipeline asks for. */
const MARKS = documentType("document", {
  table: "document",
  fields: { number: {}, date: { type: "timestamp" }, total: { type: "decimal" } },
});

/** Where a file holds several invoices or receipts. Whoever read it would give one of them, and lose the others. */
export function severalDocuments(text: DocumentText, type: DocumentType): Problem | undefined {
  const parts = type.fields.some((field) => meaningOf(field, type).sum) ? partsOf(text) : [];
  if (parts.length < 2) return undefined;
  let first: ReturnType<typeof marksOf>;
  for (const { page, content } of parts) {
    const marks = marksOf({ ...text, pages: [content] });
    if (!marks) continue;
    first ??= marks;
    // A copy, or a further page, repeats the number or has none of its own.
    const isOther =
      first.number && marks.number
        ? first.number !== marks.number
        : marks.total && (marks.date !== first.date || (first.total && marks.total !== first.total));
    if (!isOther) continue;
    const message = `The file seems to hold several documents: another starts on page ${page}. Split it into one file for each.`;
    return { kind: "several", field: null, message };
  }
  return undefined;
}

/** A document may start on any page, and wherever the first line comes again. */
function partsOf({ pages }: DocumentText): { page: number; content: string }[] {
  const startOf = (line: string) =>
    line
      .trim()
      .replace(/ {2}.*/, "")
      .replace(/\d+/g, "0");
  const top = startOf(pages[0]?.match(/.*\p{L}.*/u)?.[0] ?? "");
  return pages.flatMap((page, n) => {
    const parts: string[][] = [];
    for (const line of page.split("\n")) {
      if (parts.length === 0 || (top !== "" && startOf(line) === top)) parts.push([]);
      parts.at(-1)?.push(line);
    }
    return parts.map((lines) => ({ page: n + 1, content: lines.join("\n") }));
  });
}

/** Undefined unless it could start a bill, by a number with a title or a date, or by a date with a total. */
function marksOf(part: DocumentText) {
  const { fields, doubts } = draftExtraction(part, MARKS);
  const sure = (name: string) =>
    doubts.some(({ field }) => field === name) ? undefined : fields[name]?.printed.replace(/\s/g, "");
  const [number, date, total] = [sure("number"), sure("date"), sure("total")];
  return (number && (date || titleKinds(part).length > 0)) || (date && total) ? { number, date, total } : undefined;
}
