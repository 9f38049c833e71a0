import type { DocumentView } from "../../spec/document-review.js";
import { AS_READ } from "../../spec/document-review.js";
import type { ReviewItem } from "../../spec/question.js";
import { nextLines, paint, printable, table } from "./terminal.js";

const oneLine = (text = "") => text.replace(/\s+/g, " ");

/** A question about a document's fields: each with its passage, and then the doubts. */
export function documentLines(item: ReviewItem, { fields, itemFields, items, madeBy }: DocumentView): string[] {
  const { id, question, evidence, suggestion, status, answeredBy, files } = item;
  const shown = ({ value, printed }: { value: string | null; printed: string | null }) =>
    value ?? (printed === null ? "" : `? ${printed}`);
  const rows = fields.map((field) => [
    field.name,
    shown(field),
    String(field.passage?.page ?? ""),
    oneLine(field.passage?.text),
  ]);
  const names = itemFields.map(({ name }) => name);
  const lines = items.map((row, n) => [String(n + 1), ...Object.values(row).map(shown)]);
  const first = fields.find(({ problems }) => problems.length > 0) ?? fields[0];
  const commands: [string, string][] = [
    [`sluice review answer ${id} ${first?.name}=VALUE`, "correct fields; an item's as items.1.FIELD=VALUE"],
  ];
  if (suggestion !== null) commands.unshift([`sluice review accept ${id}`, "they are right as they are"]);
  else if (item.options.includes(AS_READ)) commands.push([`sluice review answer ${id} ${AS_READ}`, "load it as it is"]);
  if (files.length > 0) commands.push([`sluice review reject ${id}`, "the document is not loaded"]);
  return [
    paint("bold", printable(`${id}. ${question}`)),
    printable(`  Read by ${madeBy}.${status === "open" ? "" : ` It was ${status} by ${answeredBy}.`}`),
    ...table(["field", "value", "page", "passage"], rows, { indent: "  ", longest: 60 }),
    ...(lines.length > 0 ? ["", ...table(["item", ...names], lines, { indent: "  ", longest: 40 })] : []),
    ...(evidence.length > 0 ? ["", ...evidence.map((doubt) => paint("yellow", printable(`  ${doubt}`)))] : []),
    ...nextLines(status === "open" ? commands : []),
  ];
}
