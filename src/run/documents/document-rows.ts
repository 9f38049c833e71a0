import { own } from "../../core/documents/values.js";
import type { FieldValue, Reading } from "../../spec/document.js";
import type { RowFault, Table } from "../../spec/table.js";
import type { StoredFile } from "../../store/files.js";
import type { PipelineVersion } from "../../store/pipelines.js";

/** Columns that Sluice fills: the start of the content's hash, the file's name, and an item's place from 1. */
export const [DOCUMENT_ID, DOCUMENT_NAME, LINE_NUMBER] = ["document_id", "document_name", "line_number"];

type Named = Pick<StoredFile, "name" | "hash">;

const sourcesOf = ({ pipeline }: PipelineVersion) => pipeline.mappings[0]?.columns.flatMap(({ from }) => from) ?? [];

/** What fills a column of a row: a field of the item if it is one, else of the document. */
export function fieldOf(reading: Reading, source: string, item: number | null): FieldValue | undefined {
  const [fields, name] = source.startsWith("document.")
    ? [reading.fields, source.slice("document.".length)]
    : [item === null ? reading.fields : (reading.items[item] ?? {}), source];
  return own(fields, name);
}

/** A document's one row, or its items, as a table. An item's line is its place among them. */
export function documentRows(
  version: PipelineVersion,
  file: Named,
  reading: Reading | null,
  faults: RowFault[] = [],
): Table {
  const columns = sourcesOf(version);
  const rowOf = (item: number | null) => {
    const filled = new Map([
      [DOCUMENT_ID, file.hash.slice(0, 16)],
      [DOCUMENT_NAME, file.name],
    ]);
    if (item !== null) filled.set(LINE_NUMBER, String(item + 1));
    return columns.map((source) => filled.get(source) ?? (reading && fieldOf(reading, source, item)?.value) ?? "");
  };
  const rows = version.document?.part === "items" ? (reading?.items.map((_, n) => rowOf(n)) ?? []) : [rowOf(null)];
  return {
    ...{ format: "json", encoding: null, delimiter: null, hasHeader: true, part: "", warnings: [] },
    columns,
    storedTypes: columns.map(() => null),
    async *batches() {
      yield { rows, lines: rows.map((_, n) => n + 1), faults, progress: 1 };
    },
    async close() {},
  };
}
