import { createJudge } from "../../core/judge.js";
import { sourceNames } from "../../core/source-names.js";
import { openTable } from "../../formats/open-table.js";
import { cascadesFrom, removeEqualRows, removeRowsOfFiles } from "../../postgres/remove-rows.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import type { RowBatch } from "../../spec/table.js";
import { count, list } from "../../spec/words.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { heldPositions, heldRowPages } from "../../store/held-rows.js";
import { forgetLoads, type Load, loadsOfFile } from "../../store/loads.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import type { FileJob } from "../job.js";
import { hasLineage, lineWriter } from "./copy-lines.js";
import { batchOfHeld, selectRows } from "./select-rows.js";

type Remover = Pick<FileJob, "run" | "session" | "target">;

const refusal = (job: Remover, why: string) =>
  new SluiceError("database", `the earlier load cannot be taken out: ${why}`, {
    place: displayName(job.target.table),
    remedy: "Delete its rows yourself, then load the file under another name.",
  });

/** Takes all that a file put into the table out again, inside the caller's transaction. Returns how many rows. */
export async function removeLoadsOfFile(job: Remover, fileId: number): Promise<number> {
  const { session, target } = job;
  const loads = await loadsOfFile(session, qualified(target.table), fileId);
  const dependants = await cascadesFrom(session, target.table);
  if (dependants.length > 0) throw refusal(job, `rows of ${list(dependants)} would go with it`);

  if (hasLineage(target))
    await removeRowsOfFiles(
      session,
      target.table,
      loads.map((load) => load.fileId),
    );
  else for (const load of loads) await removeByValue(job, load);
  await forgetLoads(
    session,
    loads.map(({ id }) => id),
  );
  return loads.reduce((sum, { loaded }) => sum + loaded, 0);
}

/** A user's table does not say where a row came from. So the load is worked out again, and equal rows are deleted. */
async function removeByValue(job: Remover, load: Load): Promise<void> {
  const { run, session, target } = job;
  const [file, mapping] = [await readFile(session, load.fileId), await readMapping(session, load.mappingId)];
  // Today's rules have no say in what was loaded then.
  const types = target.columns.map(({ name, type }) => ({ name, type }));
  const judge = createJudge(mapping.body, file.columns, types, run);
  const writer = lineWriter(judge.columns, null);
  const removed = await removeEqualRows(session, target.table, writer.columns, async (write) => {
    for await (const batch of loadedRows(job, file, load)) {
      const verdicts = judge.transform(batch);
      judge.validate(verdicts);
      await write(writer.lines(verdicts, batch.lines));
    }
  });
  if (removed !== load.loaded) throw refusal(job, `${count(load.loaded - removed, "row")} of it changed or went since`);
}

async function* loadedRows(job: Remover, file: StoredFile, load: Load): AsyncIterable<RowBatch> {
  const { database, context } = job.run;
  if (load.kind === "release") {
    for await (const page of heldRowPages(database, file.id, { releasedBy: load.id })) yield batchOfHeld(page);
    return;
  }
  if (!context.raw.has(file.hash)) throw refusal(job, `its raw file is not in ${context.home}`);
  const { pipeline } = await readPipelineVersion(database, file.pipelineVersionId);
  const input = await openTable({ path: context.raw.pathOf(file.hash), name: file.name }, pipeline.source.read);
  try {
    if (JSON.stringify(sourceNames(input.columns)) !== JSON.stringify(file.columns))
      throw refusal(job, "its raw file now reads otherwise");
    let start = 0;
    for await (const batch of input.batches()) {
      const held = await heldPositions(database, file.id, start, start + batch.rows.length);
      yield selectRows(batch, (row) => start + row >= load.skippedRows && !held.has(start + row));
      start += batch.rows.length;
    }
  } finally {
    await input.close();
  }
}
