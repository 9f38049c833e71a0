import type { Fields } from "../../core/documents/document-type.js";
import { compileRules } from "../../core/rules/compile-rules.js";
import type { Queryable } from "../../postgres/database.js";
import { describeTable } from "../../postgres/describe-table.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import type { Field } from "../../spec/document.js";
import type { DocumentTypeSettings } from "../../spec/document-settings.js";
import { SluiceError, wrongSetting } from "../../spec/errors.js";
import { type ColumnRules, type Pipeline, pipelineSchema } from "../../spec/pipeline.js";
import type { Target } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { findOwnTable } from "../../store/own-tables.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { now } from "../context.js";
import { targetOf } from "../load/method.js";
import { DOCUMENT_ID, DOCUMENT_NAME } from "./document-rows.js";

/** One row has no distribution to compare, and its fields were checked against its text. */
const UNMONITORED = { nulls: "off", mean: "off", categories: "off", distribution: "off", volume: "off", units: "off" };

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
export async function tableVersion(database: Queryable, trunk: PipelineVersion, wanted: Wanted) {
  const { place, fields, written = {}, own, inherited, ownKey, settings } = wanted;
  const table = await resolveTable(database, wanted.table);
  const described = await describeTable(database, table);
  const isOwn = !described || (await findOwnTable(database, qualified(table))) !== undefined;
  const has = (column: string) => isOwn || described.columns.some(({ name, readOnly }) => name === column && !readOnly);

  const columns: Record<string, ColumnRules> = {};
  const sources = new Map<string, string>();
  const unloaded: string[] = [];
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
      throw wrongSetting(at, `${quote(column)} is filled already`, "Give the field another name or column.");
    if (!has(column) && written[field])
      throw wrongSetting(
        at,
        `${displayName(table)} has no column ${quote(column)}`,
        "Add it, or name another with column.",
      );
    if (!has(column)) unloaded.push(field);
    else {
      // Another's table has the last word on types that the pipeline does not name.
      columns[column] = { ...rules, type: isOwn ? (type ?? "text") : written[field]?.type };
      sources.set(column, field);
    }
  }
  if (unloaded.length === Object.keys(fields).length)
    throw wrongSetting(place, `no field has a column in ${displayName(table)}`, "Name each field's with column.");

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
    const column = error instanceof SluiceError && /^target\.columns\.(.*)/s.exec(error.place ?? "")?.[1];
    if (!column) throw error;
    throw wrongSetting(`${place}.fields.${sources.get(column)}`, error.problem, error.remedy);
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
      throw wrongSetting(
        place,
        `${displayName(table)} requires ${quote(column.name)}, and no field fills it`,
        "Add a field for it, name it as a field's column, or give it a default.",
      );
  }
}
