import type { Session } from "../../postgres/database.js";
import { deleteRows } from "../../postgres/delete-rows.js";
import { qualified } from "../../postgres/table-name.js";
import { modeOf } from "../../spec/mode.js";
import { loadedFilesOf, noteCleared } from "../../store/extractions.js";
import { addJournaledWrite, readWrites } from "../../store/writes.js";
import type { Intake } from "../load/intake.js";
import type { Landing } from "../load/landing.js";
import { resolveTarget } from "../resolve-target.js";
import { removerOf, takeOut, takeOutFile } from "../revert/take-out.js";
import type { TypeJob } from "./document-jobs.js";

/** Landings whose items' table has been emptied for a replace. */
const emptied = new WeakSet<Landing>();

/**
 * Deletes the items that a document's own take the place of. In a replace all go, before the documents that they refer
 * to. In an upsert those of its key go, once it has won that key. In scd2 its own go, if it is forced in again.
 */
export async function clearItems({ job, link }: TypeJob, landing: Landing, head: Intake, isHead: boolean) {
  const [items] = job.branches ?? [];
  const mode = modeOf(job.pipeline.target);
  const isDue = isHead
    ? mode === "replace" && !emptied.has(landing)
    : mode === "upsert" || (mode === "scd2" && job.force);
  if (!items || !isDue) return;
  emptied.add(landing);
  const { session } = landing;
  const target = await resolveTarget(session, items.table);
  if (!target.exists) return;
  const where = isHead ? [] : await valuesOf(head, link);
  const writeId = await deleteRows(session, target, where, () => addJournaledWrite(session, job.run.id, target, null));
  if (writeId !== null) await noteCleared(session, head.file.id, writeId);
}

async function valuesOf({ input, mapping }: Intake, columns: string[]): Promise<[string, string][]> {
  const targets = mapping?.body.columns.map(({ target }) => target) ?? [];
  for await (const { rows } of input.batches())
    return columns.map((column) => [column, rows[0]?.[targets.indexOf(column)] ?? ""]);
  throw new Error("a document has no row");
}

/** For a correction of one that is loaded: its tables as they were without it. */
export async function takeOutDocument({ job }: TypeJob, session: Session, documentId: number): Promise<void> {
  const [items] = job.branches ?? [];
  for (const { fileId, cleared } of await loadedFilesOf(session, documentId)) {
    if (items) await takeOutFile(items, session, fileId);
    const writes = await readWrites(session, cleared === null ? [] : [cleared]);
    await takeOutFile(job, session, fileId);
    if (items && writes.every(({ table }) => table && qualified(table) === qualified(items.table)))
      await takeOut(removerOf(items, session), writes);
  }
}
