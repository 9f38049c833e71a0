import { LOCKS } from "../../postgres/locks.js";
import { SluiceError } from "../../spec/errors.js";
import { NotFound } from "../../spec/not-found.js";
import { addJob, findJobByKey, type NewJob } from "../../store/jobs.js";
import { type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import { addUpload, dropUploads, type Upload } from "../../store/uploads.js";
import { findPipeline } from "./pipelines.js";
import type { Service } from "./service.js";

export type Bytes = AsyncIterable<Uint8Array>;

/** A name only ever labels the bytes. Folders in it, which some browsers send, are left out. */
export async function receive({ database }: Service, name: string, bytes: Bytes, isDraft = false): Promise<Upload> {
  const upload = await addUpload(database, name.split(/[/\\]/).at(-1) || "upload", bytes, { isDraft });
  if (upload.size > 0) return upload;
  await dropUploads(database, [upload.id]);
  throw new SluiceError("usage", "it is empty", { place: upload.name, remedy: "Send its content as the body." });
}

/** Gives the run's id, once the job and its bytes are durable. */
export async function enqueue({ database }: Service, version: PipelineVersion, job: Omit<NewJob, "ids">) {
  const ids = await savePipeline(database, version);
  return database.transaction((transaction) => addJob(transaction, { ...job, ids }));
}

export async function queueFile(service: Service, pipeline: string, name: string, bytes: Bytes): Promise<string> {
  const { version } = await findPipeline(service, pipeline);
  const upload = await receive(service, name, bytes);
  return enqueue(service, version, { origin: "upload", files: [{ ...upload, path: null }] });
}

/**
 * The JSON is read as a file is, so that its numbers stay exact. The key alone says whether it came before: the same
 * records under another key are new events.
 */
export async function queueRecords(service: Service, name: string, key: string, bytes: Bytes): Promise<string> {
  const { database } = service;
  const { version } = await findPipeline(service, name);
  const source = { ...version.pipeline.source, read: { format: "json" } } as const;
  const ids = await savePipeline(database, { ...version, pipeline: { ...version.pipeline, source }, force: true });
  const upload = await receive(service, "records.json", bytes);
  try {
    return await database.transaction(async (transaction) => {
      await transaction.query("select pg_advisory_xact_lock($1, hashtext($2))", [LOCKS.drops, `key ${key}`]);
      const earlier = await findJobByKey(transaction, ids.id, key);
      if (!earlier)
        return addJob(transaction, { ids, origin: "push", files: [{ ...upload, path: null }], idempotencyKey: key });
      if (earlier.files[0]?.hash === upload.hash) return earlier.run;
      throw new SluiceError("conflict", "it was used for other records", {
        place: "Idempotency-Key",
        remedy: "Give each batch a key of its own.",
      });
    });
  } finally {
    await dropUploads(database, [upload.id]).catch(() => {});
  }
}

/** Takes what is new in a pipeline's source now, whatever its schedule. */
export async function takeFromSource(service: Service, name: string): Promise<string[]> {
  await findPipeline(service, name);
  const feeder = service.feeders.get(name);
  if (feeder) return feeder.takeNow();
  throw new NotFound("this service knows no source of that pipeline", "Send it a file, or give its file a source.");
}
