import type { Verdicts } from "../../core/judge.js";
import { sourceNames } from "../../core/source-names.js";
import { openTable } from "../../formats/open-table.js";
import type { Queryable } from "../../postgres/database.js";
import type { RowBatch } from "../../spec/table.js";
import type { Target } from "../../spec/target.js";
import { extractionOfFile } from "../../store/extractions.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { heldPositions, heldRowPages } from "../../store/held-rows.js";
import type { Load } from "../../store/loads.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { type Context, plainMoment } from "../context.js";
import { documentRows } from "../documents/document-rows.js";
import { targetOf } from "../load/method.js";
import { createRowJudge, type RowJudge } from "../load/row-judge.js";
import { batchOfHeld, selectRows } from "../load/select-rows.js";

/** A load, worked out again from its raw input and its own mapping. */
export interface LoadedRows {
  file: StoredFile;
  judge: RowJudge;
  batches(): AsyncIterable<{ batch: RowBatch; verdicts: Verdicts }>;
}

/** Null when the raw input is not at hand. */
export async function loadedRows(
  context: Context,
  database: Queryable,
  { table }: Target,
  load: Load,
): Promise<LoadedRows | null> {
  const file = await readFile(database, load.fileId);
  const extraction = await extractionOfFile(database, file.id);
  if (file.expired || (load.kind === "file" && !extraction && !(await context.raw.fetch(file.hash)))) return null;
  const [mapping, version] = [
    await readMapping(database, load.mappingId),
    await readPipelineVersion(database, file.pipelineVersionId),
  ];
  if (version.document && !extraction) return null;
  const { columns } = await targetOf(database, { ...version, table });
  if (!mapping.body.columns.every(({ target }) => columns.some(({ name }) => name === target))) return null;
  // Two-digit years and `today` are read as they were then.
  const now = plainMoment(load.loadedAt);
  const judge = await createRowJudge({ context, version, file, now, loadedBy: load.runId }, mapping.body, columns);

  async function* rawBatches(): AsyncIterable<RowBatch> {
    if (load.kind === "release") {
      for await (const page of heldRowPages(database, file.id, { releasedBy: load.id })) yield batchOfHeld(page);
      return;
    }
    const input = extraction
      ? documentRows(version, file, extraction.reading)
      : await openTable({ path: context.raw.pathOf(file.hash), name: file.name }, version.pipeline.source.read);
    try {
      if (JSON.stringify(sourceNames(input.columns)) !== JSON.stringify(file.columns)) return;
      let start = 0;
      for await (const batch of input.batches()) {
        const held = await heldPositions(database, file.id, start, start + batch.rows.length);
        const isWhole = held.size === 0 && start >= load.skippedRows;
        yield isWhole ? batch : selectRows(batch, (row) => start + row >= load.skippedRows && !held.has(start + row));
        start += batch.rows.length;
      }
    } finally {
      await input.close();
    }
  }

  return {
    file,
    judge,
    async *batches() {
      for await (const batch of rawBatches()) yield { batch, verdicts: await judge.judge(batch) };
    },
  };
}
