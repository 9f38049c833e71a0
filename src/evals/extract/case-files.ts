import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { documentType } from "../../core/documents/document-type.js";
import type { DocumentType } from "../../spec/document.js";
import { documentTypeSchema, type FieldSettings } from "../../spec/document-settings.js";
import { quote } from "../../spec/words.js";
import { badFile, existingFile, parseData, readJsonLines, readText } from "../files.js";

const valuesSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));
const labelsSchema = z.strictObject({
  document: z.string(),
  fields: valuesSchema,
  items: z.array(valuesSchema).optional(),
  review: z.boolean().optional(),
});
const typeSchema = documentTypeSchema
  .pick({ like: true, description: true, fields: true, items: true, rules: true })
  .extend({ name: z.string().min(1) });

export type Values = z.infer<typeof valuesSchema>;
export type Labels = z.infer<typeof labelsSchema>;

/** The labelled documents of one folder, and the type that they are read as. */
export async function readDocumentSet(folder: string) {
  const lines = await readJsonLines(join(folder, "expected.jsonl"), labelsSchema);
  const type = await readType(
    join(folder, "type.yaml"),
    lines.map(({ data }) => data),
  );
  const documents = lines.map(({ place, data: labels }) => {
    const [stray] = [
      ...namesIn([labels.fields]).filter((name) => !type.fields.some((field) => field.name === name)),
      ...namesIn(labels.items ?? []).filter((name) => !type.items?.fields.some((field) => field.name === name)),
    ];
    if (stray !== undefined) throw badFile(place, `the type ${quote(type.name)} has no field ${quote(stray)}`);
    return { path: existingFile(join(folder, "documents", labels.document)), labels };
  });
  return { type, documents };
}

const namesIn = (rows: Values[]) => [...new Set(rows.flatMap(Object.keys))];

async function readType(path: string, all: Labels[]): Promise<DocumentType> {
  if (existsSync(path)) {
    const { name, ...settings } = parseData(await readText(path), typeSchema, path, parse);
    return documentType(name, { ...settings, table: name });
  }
  const fields = fieldsOf(all.map(({ fields }) => fields));
  const items = { fields: fieldsOf(all.flatMap(({ items }) => items ?? [])) };
  return documentType("document", { table: "document", fields, items });
}

/** The columns that a table for these rows would have. The agent learns their names and types, and no value. */
function fieldsOf(rows: Values[]): Record<string, FieldSettings> {
  const settingsOf = (name: string): FieldSettings => {
    const values = rows.flatMap((row) => row[name] ?? []);
    const required = values.length === rows.length;
    const all = (test: (value: unknown) => boolean) => values.length > 0 && values.every(test);
    if (all((value) => typeof value === "number")) return { type: "decimal", required };
    if (all((value) => typeof value === "boolean")) return { type: "boolean", required };
    return { type: all((value) => /^\d{4}-\d\d-\d\d$/.test(String(value))) ? "date" : "text", required };
  };
  return Object.fromEntries(namesIn(rows).map((name) => [name, settingsOf(name)]));
}
