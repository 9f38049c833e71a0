import { compileRule } from "../../core/documents/arithmetic.js";
import { documentType, fullSettings } from "../../core/documents/document-type.js";
import type { Queryable } from "../../postgres/database.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import type { DocumentType } from "../../spec/document.js";
import type { DocumentTypeSettings } from "../../spec/document-settings.js";
import { wrongSetting } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import type { Pipeline } from "../../spec/pipeline.js";
import { list, quote } from "../../spec/words.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { hashOf } from "../../store/rows.js";
import { checkSettings } from "../load/method.js";
import { DOCUMENT_ID, DOCUMENT_NAME, LINE_NUMBER } from "./document-rows.js";
import { tableVersion } from "./table-version.js";

/** A type of document, checked against its tables. */
export interface TypeTables {
  type: DocumentType;
  /** A hash of what is asked of a document. An extraction is kept while it stays the same. */
  basis: string;
  head: PipelineVersion;
  items: PipelineVersion | null;
  /** The columns by which an item names its document. */
  link: string[];
  warnings: string[];
}

/** Whether it has a table for spreadsheets. Without a target of its own, it is known by its first type's. */
export const takesTables = ({ documents, target }: Pipeline) =>
  !Object.values(documents?.types ?? {}).some(({ table }) => table === target.table);

/** A wrong type is the fault of the whole run, and is said before any document is read. */
export async function checkedTypes(database: Queryable, trunk: PipelineVersion): Promise<TypeTables[]> {
  const { pipeline } = trunk;
  const [stray] = Object.keys(pipeline.target).filter((key) => key !== "table");
  if (stray && !takesTables(pipeline))
    throw wrongSetting(`target.${stray}`, "it would apply to no document", "Set it for a type, under documents.types.");
  const types: TypeTables[] = [];
  const tables = takesTables(pipeline) ? [qualified(trunk.table)] : [];
  for (const [name, settings] of Object.entries(pipeline.documents?.types ?? {})) {
    const each = await checkedType(database, trunk, name, settings);
    for (const { table } of each.items ? [each.head, each.items] : [each.head]) {
      if (tables.includes(qualified(table)))
        throw wrongSetting(
          `documents.types.${name}`,
          `other rows go to ${displayName(table)}`,
          "Give it a table of its own.",
        );
      tables.push(qualified(table));
    }
    types.push(each);
  }
  return types;
}

async function checkedType(
  database: Queryable,
  trunk: PipelineVersion,
  name: string,
  written: DocumentTypeSettings,
): Promise<TypeTables> {
  const place = `documents.types.${name}`;
  const { table, fields, items, mode, key, latestBy, history } = fullSettings(name, written);
  if (Object.keys(fields).length === 0)
    throw wrongSetting(place, "it has no fields", "List them under fields, or start from a ready-made type with like.");
  if (history?.closeMissing)
    throw wrongSetting(`${place}.history`, "one document is no snapshot of its table", "Leave closeMissing out.");
  const columnOf = (field: string) => fields[field]?.column ?? field;
  const settings = { mode, key: key?.map(columnOf), latestBy: latestBy && columnOf(latestBy), history };
  const own = { [DOCUMENT_ID]: "text", [DOCUMENT_NAME]: "text" } as const;
  const head = await tableVersion(database, trunk, { place, table, fields, written: written.fields, own, settings });
  await checkSettings(database, head.target, head.version.pipeline.target);

  const type = documentType(name, written);
  const basis = hashOf([{ ...type, description: null }, head.version.pipeline.source]);
  type.fields = type.fields.map(head.fit);
  for (const { check } of type.rules) compileRule(type, check);
  const isKeyed = modeOf(settings) === "upsert" || (modeOf(settings) !== "scd2" && key !== undefined);
  const keyColumns = settings.key ?? head.target.key;
  const unfilled = isKeyed ? keyColumns.find((column) => !head.sources.has(column)) : undefined;
  if (unfilled !== undefined)
    throw wrongSetting(
      `${place}.key`,
      `no field fills ${quote(unfilled)}`,
      "Name the fields that tell documents apart.",
    );
  const tables = { type, basis, head: head.version, items: null, link: [], warnings: head.warnings };
  if (!items || !type.items) return tables;

  const link = isKeyed ? keyColumns : [DOCUMENT_ID];
  const typeOf = (column: string) => head.target.columns.find((each) => each.name === column)?.type ?? "text";
  const child = await tableVersion(database, trunk, {
    place: `${place}.items`,
    ...items,
    written: written.items?.fields,
    own: {
      [DOCUMENT_ID]: "text",
      ...Object.fromEntries(link.map((column) => [column, typeOf(column)])),
      [LINE_NUMBER]: "integer",
    },
    inherited: head.sources,
    // Its index finds the items that a corrected document's take the place of.
    ownKey: modeOf(settings) === "upsert" ? [...link, LINE_NUMBER] : undefined,
    settings: {},
  });
  for (const { sources, version } of [head, child]) {
    const missing = link.filter((column) => !sources.has(column));
    if (missing.length > 0)
      throw wrongSetting(
        place,
        `${displayName(version.table)} has no column ${list(missing)} to tie items to their document`,
        "Add it, give the type a key that both tables have, or set items: null.",
      );
  }
  type.items.fields = type.items.fields.map(child.fit);
  // Items follow their document, and are never skipped by themselves.
  return { ...tables, items: { ...child.version, force: true }, link, warnings: [...head.warnings, ...child.warnings] };
}
