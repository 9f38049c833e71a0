import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { envelopeWarnings, noSuchRecords } from "../records/choose-records.js";
import { ColumnTree } from "../records/column-tree.js";
import { type RecordSource, recordTable } from "../records/record-table.js";
import { type Fields, jsonText, type RecordBatch, type SourceRecord, type Value } from "../records/value.js";
import { holdUndecodable, openTextSource, type TextSource } from "../text-source.js";
import { arrayTable } from "./array-table.js";
import { findRecords, type Layout, listCandidates } from "./find-records.js";
import { outlineDocument } from "./outline.js";
import { newSurroundings, readDocument, readLines } from "./read-records.js";
import type { Surroundings } from "./record-picker.js";

export async function openJson(input: Input, options: ReadOptions, format: "json" | "jsonl"): Promise<Table> {
  const text = await openTextSource(input, options.encoding);
  return holdUndecodable(await jsonTable(text, options, format), text);
}

/** A first pass finds every key, since the last record may bring a new one. */
export async function jsonTable(text: TextSource, options: ReadOptions, format: "json" | "jsonl"): Promise<Table> {
  const read = format === "json" ? readDocument : readLines;
  const outline = format === "json" ? await outlineDocument(text) : undefined;
  const layout =
    outline?.kind === "object"
      ? findRecords(outline, text.name, options.records)
      : await sequenceLayout(text, read, options.records, outline !== undefined);
  const batches = (surroundings?: Surroundings): AsyncIterable<RecordBatch> => {
    const found = read(text, layout, surroundings);
    return layout.byColumn ? mapRecords(found, turnColumns) : found;
  };

  const surroundings = newSurroundings();
  const census = await takeCensus(batches(surroundings), text.name, options);
  if (!surroundings.found && options.records) {
    throw noSuchRecords(text.name, options.records, outline ? listCandidates(outline) : []);
  }
  const holdsArrays = census.arrays > census.objects;
  const header = holdsArrays && layout.headerPath ? await readHeader(text, layout.headerPath) : undefined;
  if (header && layout.headerPath) surroundings.passedOver.delete(layout.headerPath);
  const warnings = [...text.warnings, ...envelopeWarnings(layout.path, surroundings.passedOver)];
  const source: RecordSource = { format, encoding: text.encoding, part: layout.path, warnings, batches };
  if (holdsArrays && layout.spread !== "members") return arrayTable(text.name, source, header, options);

  const holdsObjects = census.objects > 0 && census.objects >= census.bare;
  const flat = (holdsObjects ? census.objectTree : census.bareTree).finish(layout.spread === "members");
  if (flat.columns.length === 0) throw noRecords(text.name, layout.path, census.firstFault);
  const settle = (record: SourceRecord): SourceRecord[] => {
    const { value, fault } = record;
    if (holdsObjects ? value instanceof Map : !(value instanceof Map)) return [record];
    const message = "the record is not of the same kind as the other records";
    return [{ ...record, value: null, fault: fault ?? { message, text: jsonText(value) } }];
  };
  return recordTable({ ...source, batches: () => mapRecords(batches(), settle) }, flat);
}

/** For a top-level array, or for values that follow each other: those are the rows, unless each is a page of them. */
async function sequenceLayout(
  text: TextSource,
  read: typeof readDocument,
  wanted: string | undefined,
  startsWithArray: boolean,
): Promise<Layout> {
  if (wanted && wanted !== ".") return { path: wanted, spread: "elements" };
  if (startsWithArray) return { path: "", spread: "elements" };
  for await (const { records } of read(text, { path: "", spread: "none" })) {
    const first = records.find(
      ({ value }) => value instanceof Map || (Array.isArray(value) && value.length > 0),
    )?.value;
    if (!first) continue;
    const isRow = Array.isArray(first) && !first.every((item) => item instanceof Map);
    return { path: "", spread: isRow ? "none" : "elements" };
  }
  return { path: "", spread: "elements" };
}

interface Census {
  objects: number;
  arrays: number;
  /** Records that are no object, arrays among them. */
  bare: number;
  objectTree: ColumnTree;
  bareTree: ColumnTree;
  firstFault?: SourceRecord;
}

async function takeCensus(batches: AsyncIterable<RecordBatch>, name: string, { whole }: ReadOptions): Promise<Census> {
  const newTree = (): ColumnTree => new ColumnTree({ name, rootColumn: "value", whole });
  const census: Census = { objects: 0, arrays: 0, bare: 0, objectTree: newTree(), bareTree: newTree() };
  for await (const { records } of batches) {
    for (const record of records) {
      const { value } = record;
      if (record.fault) census.firstFault ??= record;
      if (value instanceof Map) census.objects++;
      else if (value !== null) census.bare++;
      if (Array.isArray(value)) census.arrays++;
      (value instanceof Map ? census.objectTree : census.bareTree).learn(value);
    }
  }
  return census;
}

/** The column names in a list of strings, or of objects with a `name`. */
async function readHeader(text: TextSource, path: string): Promise<string[] | undefined> {
  const names: Value[] = [];
  for await (const { records } of readDocument(text, { path, spread: "elements" })) {
    for (const { value } of records) names.push(value instanceof Map ? (value.get("name") ?? null) : value);
  }
  return names.length > 0 && names.every((name) => typeof name === "string") ? names : undefined;
}

/** Turns one object of whole columns into its rows. */
function turnColumns({ value, line, fault }: SourceRecord): SourceRecord[] {
  const rows = new Map<string, Fields>();
  for (const [name, column] of value instanceof Map ? value : []) {
    for (const [index, cell] of column instanceof Map || Array.isArray(column) ? column.entries() : []) {
      rows.set(String(index), (rows.get(String(index)) ?? new Map()).set(name, cell));
    }
  }
  return Array.from(rows.values(), (row) => ({ value: row, line, fault: fault && { message: fault.message } }));
}

async function* mapRecords(
  batches: AsyncIterable<RecordBatch>,
  change: (record: SourceRecord) => SourceRecord[],
): AsyncIterable<RecordBatch> {
  for await (const { records, progress } of batches) yield { records: records.flatMap(change), progress };
}

function noRecords(name: string, path: string, broken: SourceRecord | undefined): SluiceError {
  const cause = broken ? ` (line ${broken.line}: ${broken.fault?.message})` : "";
  return new SluiceError("input", `there are no records${path && ` at "${path}"`}${cause}`, {
    place: name,
    remedy: "Check the export, or say how to read it with --records or --format.",
  });
}
