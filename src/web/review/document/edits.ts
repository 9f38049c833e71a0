import type { DocumentAnswer, DocumentView } from "../../../spec/document-review.js";
import type { Mark } from "./document-text.js";

export type Cell = DocumentView["items"][number][string];

/** An item in the form. `key` is its place in the document, or beyond the last for one that was added. */
export interface ItemEdit {
  key: number;
  values: Record<string, string>;
}

export interface Edits {
  fields: Record<string, string>;
  items: ItemEdit[];
}

const textsOf = (cells: [string, Cell][]) => Object.fromEntries(cells.map(([name, { value }]) => [name, value ?? ""]));

export const editsOf = ({ fields, items }: DocumentView): Edits => ({
  fields: textsOf(fields.map((field) => [field.name, field])),
  items: items.map((item, key) => ({ key, values: textsOf(Object.entries(item)) })),
});

export const inputId = (name: string, item?: number) => JSON.stringify([name, item]);

/** What the form shows is what is loaded, so a print that could not be read and was left empty is a change too. */
export function answerOf(view: DocumentView, edits: Edits): DocumentAnswer | null {
  const isChanged = (cell: Cell | undefined, text = "") =>
    text.trim() !== (cell?.value ?? "") || (cell?.value === null && cell.printed !== null);
  const plain = (text = "") => text.trim() || null;
  const fields = view.fields.filter((field) => isChanged(field, edits.fields[field.name]));
  const itemsDiffer =
    edits.items.length !== view.items.length ||
    edits.items.some(({ values }, n) =>
      view.itemFields.some(({ name }) => isChanged(view.items[n]?.[name], values[name])),
    );
  if (fields.length === 0 && !itemsDiffer) return null;
  const items = edits.items.map(({ values }) =>
    Object.fromEntries(view.itemFields.map(({ name }) => [name, plain(values[name])])),
  );
  return {
    fields: Object.fromEntries(fields.map(({ name }) => [name, plain(edits.fields[name])])),
    ...(itemsDiffer && { items }),
  };
}

export function marksOf({ fields, items }: DocumentView): Mark[] {
  const mark = (name: string, { passage, span, problems }: Cell, item?: number): Mark[] =>
    passage ? [{ id: inputId(name, item), name, passage, value: span, isDoubted: problems.length > 0 }] : [];
  return [
    ...fields.flatMap((field) => mark(field.name, field)),
    ...items.flatMap((item, n) => Object.entries(item).flatMap(([name, cell]) => mark(name, cell, n))),
  ];
}
