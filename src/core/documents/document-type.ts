import type { DocumentType, Field } from "../../spec/document.js";
import { type DocumentTypeSettings, type FieldSettings, READY_MADE } from "../../spec/document-settings.js";
import { READY_MADE_TYPES } from "./ready-made.js";

export type Fields = Record<string, FieldSettings>;

/** A type's settings, laid over those of the ready-made one that it starts from. */
export interface FullSettings extends Omit<DocumentTypeSettings, "fields" | "items"> {
  fields: Fields;
  items: { table: string; fields: Fields; addUp: { field: string; to: string[] } | null } | null;
}

export function fullSettings(name: string, own: DocumentTypeSettings): FullSettings {
  const like = own.like ?? READY_MADE.find((each) => each === name);
  const base = like ? READY_MADE_TYPES[like] : {};
  const fields = overlay(base.fields, own.fields);
  const itemFields = own.items === null ? {} : overlay(base.items?.fields, own.items?.fields);
  // A ready-made rule goes with a field that it needs.
  const dropped = Object.keys(base.fields ?? {}).filter((field) => !Object.hasOwn(fields, field));
  const rules = (base.rules ?? []).filter(({ check }) => !check.split(/\W+/).some((word) => dropped.includes(word)));
  const usual = base.items?.addUp;
  const to = usual?.to.filter((field) => !dropped.includes(field)) ?? [];
  const addUp = usual && Object.hasOwn(itemFields, usual.field) && to.length > 0 ? { field: usual.field, to } : null;
  return {
    ...own,
    description: own.description ?? base.description,
    fields,
    items:
      Object.keys(itemFields).length === 0
        ? null
        : {
            table: own.items?.table ?? own.table.replace(/"?$/, "_items$&"),
            fields: itemFields,
            addUp: own.items?.addUp === undefined ? addUp : own.items.addUp,
          },
    rules: [...rules, ...(own.rules ?? [])],
  };
}

function overlay(base: DocumentTypeSettings["fields"] = {}, own: DocumentTypeSettings["fields"] = {}): Fields {
  const names = Object.keys({ ...base, ...own }).filter((name) => own[name] !== null);
  return Object.fromEntries(names.map((name) => [name, { ...base[name], ...own[name] }]));
}

/** The type as its settings alone have it. A load also gives each field the limits of its column. */
export function documentType(name: string, own: DocumentTypeSettings): DocumentType {
  const { description = "", fields, items, rules = [] } = fullSettings(name, own);
  return {
    name,
    description,
    fields: fieldsOf(fields),
    items: items && { fields: fieldsOf(items.fields), addUp: items.addUp },
    rules,
  };
}

function fieldsOf(fields: Fields): Field[] {
  const bounds = (...limits: [FieldSettings["min"], boolean][]) =>
    limits.flatMap(([value, exclusive]) => (value === undefined ? [] : [{ value: String(value), exclusive }]));
  return Object.entries(fields).map(
    ([name, { type = "text", labels = [], column: _, min, max, above, below, values, ...rest }]) => ({
      ...rest,
      name,
      type,
      labels,
      values: values?.map(String),
      min: bounds([min, false], [above, true]),
      max: bounds([max, false], [below, true]),
    }),
  );
}
