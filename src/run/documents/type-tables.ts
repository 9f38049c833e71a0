import { compileRule } from "../../core/documents/arithmetic.js";
import { documentType, type Fields, fullSettings } from "../../core/documents/document-type.js";
import { compileRules } from "../../core/rules/compile-rules.js";
import type { Queryable } from "../../postgres/database.js";
import { describeTable } from "../../postgres/describe-table.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import type { DocumentType, Field } from "../../spec/document.js";
import type { DocumentTypeSettings } from "../../spec/document-settings.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { type ColumnRules, type Pipeline, pipelineSchema } from "../../spec/pipeline.js";
import type { Target } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { findOwnTable } from "../../store/own-tables.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { hashOf } from "../../store/rows.js";
import { now } from "../context.js";
import { checkSettings, targetOf } from "../load/method.js";
import { DOCUMENT_ID, DOCUMENT_NAME, LINE_NUMBER } from "./document-rows.js";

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

const wrong = (place: string, problem: string, remedy: string) =>
  new SluiceError("pipeline", problem, { place, remedy });

/** One row has no distribution to compare, and its fields were checked against its text. */
const UNMONITORED = { nulls: "off", mean: "off", categories: "off", distribution: "off", volume: "off", units: "off" };

/** Whether it has a table for spreadsheets. Without a target of its own, it is known by its first type's. */
export const takesTables = ({ documents, target }: Pipeline) =>
  !Object.values(documents?.types ?? {}).some(({ table }) => table === target.table);

/** A wrong type is the fault of the whole run, and is said before any document is read. */
export async function checkedTypes(database: Queryable, trunk: PipelineVersion): Promise<TypeTables[]> {
  const { pipeline } = trunk;
  const [stray] = Object.keys(pipeline.target).filter((key) => key !== "table");
  if (stray && !takesTables(pipeline))
    throw wrong(`target.${stray}`, "it would apply to no document", "Set it for a type, under documents.types.");
  const types: TypeTables[] = [];
  const tables = takesTables(pipeline) ? [qualified(trunk.table)] : [];
  for (const [name, settings] of Object.entries(pipeline.documents?.types ?? {})) {
    const each = await checkedType(database, trunk, name, settings);
    for (const { table } of each.items ? [each.head, each.items] : [each.head]) {
      if (tables.includes(qualified(table)))
        throw wrong(`documents.types.${name}`, `other rows go to ${displayName(table)}`, "Give it a table of its own.");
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
    throw wrong(place, "it has no fields", "List them under fields, or start from a ready-made type with like.");
  if (history?.closeMissing)
    throw wrong(`${place}.history`, "one document is no snapshot of its table", "Leave closeMissing out.");
  const columnOf = (field: string) => fields[field]?.column ?? field;
  const settings = { mode, key: key?.map(columnOf), latestBy: latestBy && columnOf(latestBy), history };
  const own = { [DOCUMENT_ID]: "text", [DOCUMENT_NAME]: "text" } as const;
  const head = await tableFor(database, trunk, { place, table, fields, written: written.fields, own, settings });
  await checkSettings(database, head.target, head.version.pipeline.target);

  const type = documentType(name, written);
  const basis = hashOf([{ ...type, description: null }, head.version.pipeline.source]);
  type.fields = type.fields.map(head.fit);
  for (const { check } of type.rules) compileRule(type, check);
  const isKeyed = modeOf(settings) === "upsert" || (modeOf(settings) !== "scd2" && key !== undefined);
  const keyColumns = settings.key ?? head.target.key;
  const unfilled = isKeyed ? keyColumns.find((column) => !head.sources.has(column)) : undefined;
  if (unfilled !== undefined)
    throw wrong(`${place}.key`, `no field fills ${quote(unfilled)}`, "Name the fields that tell documents apart.");
  const tables = { type, basis, head: head.version, items: null, link: [], warnings: head.warnings };
  if (!items || !type.items) return tables;

  const link = isKeyed ? keyColumns : [DOCUMENT_ID];
  const typeOf = (column: string) => head.target.columns.find((each) => each.name === column)?.type ?? "text";
  const child = await tableFor(database, trunk, {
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
      throw wrong(
        place,
        `${displayName(version.table)} has no column ${list(missing)} to tie items to their document`,
        "Add it, give the type a key that both tables have, or set items: null.",
      );
  }
  type.items.fields = type.items.fields.map(child.fit);
  // Items follow their document, and are never skipped by themselves.
  return { ...tables, items: { ...child.version, force: true }, link, warnings: [...head.warnings, ...child.warnings] };
}

interface Wanted {
  place: string;
  table: string;
  fields: Fields;
  /** The fields as the pipeline file has them, without the ready-made ones. */
  written: DocumentTypeSettings["fields"];
  /** Columns that Sluice fills where the table has them. */
  own: Record<string, ColumnRules["type"]>;
  /** For items: what fills each column of their document's. */
  inherited?: Map<string, string>;
  /** The key of a table that Sluice creates, where the settings have none. */
  ownKey?: string[];
  settings: Omit<Pipeline["target"], "table">;
}

/** The pipeline for one table, whose mapping says which field fills which column. */
async function tableFor(database: Queryable, trunk: PipelineVersion, wanted: Wanted) {
  const { place, fields, written = {}, own, inherited, ownKey, settings } = wanted;
  const table = await resolveTable(database, wanted.table);
  const described = await describeTable(database, table);
  const isOwn = !described || (await findOwnTable(database, qualified(table))) !== undefined;
  const has = (column: string) => isOwn || described.columns.some(({ name, readOnly }) => name === column && !readOnly);

  const [columns, sources, unloaded]: [Record<string, ColumnRules>, Map<string, string>, string[]] = [
    {},
    new Map(),
    [],
  ];
  for (const [column, type] of Object.entries(own)) {
    if (!has(column)) continue;
    columns[column] = isOwn ? { type } : {};
    const from = inherited?.get(column);
    const isField = from !== undefined && from !== DOCUMENT_ID && from !== DOCUMENT_NAME;
    sources.set(column, isField ? `document.${from}` : column);
  }
  for (const [field, { column = field, labels: _, type, ...rules }] of Object.entries(fields)) {
    const at = `${place}.fields.${field}`;
    if (Object.hasOwn(columns, column) || Object.hasOwn(own, field))
      throw wrong(at, `${quote(column)} is filled already`, "Give the field another name or column.");
    if (!has(column) && written[field])
      throw wrong(at, `${displayName(table)} has no column ${quote(column)}`, "Add it, or name another with column.");
    if (!has(column)) unloaded.push(field);
    else {
      // Another's table has the last word on types that the pipeline does not name.
      columns[column] = { ...rules, type: isOwn ? (type ?? "text") : written[field]?.type };
      sources.set(column, field);
    }
  }
  if (unloaded.length === Object.keys(fields).length)
    throw wrong(place, `no field has a column in ${displayName(table)}`, "Name each field's with column.");

  const { name, source, retainDays, model } = trunk.pipeline;
  const pipeline = pipelineSchema.parse({
    ...{ version: 1, name, retainDays, model, gate: { maxHeld: 0 }, monitor: UNMONITORED },
    source: { dates: source.dates, decimal: source.decimal, timezone: source.timezone },
    target: { table: wanted.table, ...settings, ...(isOwn && ownKey && { mode: "append", key: ownKey }), columns },
    mappings: [{ columns: [...sources].map(([target, from]) => ({ target, from: [from] })) }],
  });
  const { yes, force, replays } = trunk;
  const version: PipelineVersion = { pipeline, table, yes, force, replays };
  const target = await targetOf(database, version).catch((error) => {
    if (!(error instanceof SluiceError && error.place?.startsWith("target.columns."))) throw error;
    throw wrong(`${place}.fields.${sources.get(error.place.slice(15))}`, error.problem, error.remedy);
  });
  checkColumns(target, sources, place);

  const fit = (field: Field): Field => {
    const column = target.columns.find((each) => sources.get(each.name) === field.name);
    return column ? { ...column, name: field.name, labels: field.labels } : field;
  };
  const warnings =
    unloaded.length > 0
      ? [`${displayName(table)} has no column for ${list(unloaded)}. To load one, name its column under fields.`]
      : [];
  return { version, target, sources, fit, warnings };
}

function checkColumns({ table, columns }: Target, sources: Map<string, string>, place: string): void {
  for (const column of columns) {
    compileRules(column, { now: now() });
    if (column.required && !column.hasDefault && !column.readOnly && !sources.has(column.name))
      throw wrong(
        place,
        `${displayName(table)} requires ${quote(column.name)}, and no field fills it`,
        "Add a field for it, name it as a field's column, or give it a default.",
      );
  }
}
