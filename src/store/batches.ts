// The batches of a source of records whose rows are in a table. The latest one's watermark is the pipeline's.
import type { Queryable } from "../postgres/database.js";

export interface Batch {
  /** A hash of where its records come from. */
  feed: string;
  /** The place of the batch whose watermark it was read from, or 0. Null when it has no watermark. */
  follows: number | null;
  watermark: { value: string; seen: string[] } | null;
}

const PLACE = "coalesce(f.place, f.id)";
const PRESENT = `
  from sluice.files f join sluice.loads l on l.file_id = f.id
 where f.feed is not null and l.kind = 'file' and l.present and l.target = to_regclass($1)`;
const CHAINED = `${PRESENT} and f.pipeline_id = $2 and f.feed = $3 and f.follows is not null`;

/** A source as one pipeline reads it into one table, which is quoted. */
export interface Chain {
  target: string;
  pipelineId: number;
  feed: string;
}

export async function latestBatch(database: Queryable, { target, pipelineId, feed }: Chain) {
  const rows = await database.query<{ place: number; watermark: NonNullable<Batch["watermark"]> }>(
    `select ${PLACE} as place, f.watermark ${CHAINED} order by ${PLACE} desc limit 1`,
    [target, pipelineId, feed],
  );
  return rows[0];
}

/**
 * The run that has loaded some of the records of a batch, if one has. A batch has what came between the batch that it
 * follows and its own place, so two share records when these stretches meet. A new batch has no place yet.
 */
export async function overlappingRun(
  database: Queryable,
  { target, pipelineId, feed }: Chain,
  follows: number,
  place: number | undefined,
): Promise<string | undefined> {
  const rows = await database.query<{ run: string }>(
    `select f.run_id as run ${CHAINED} and ${PLACE} > $4 and ($5::bigint is null or f.follows < $5) limit 1`,
    [target, pipelineId, feed, follows, place ?? null],
  );
  return rows[0]?.run;
}

/** A run since this place in time whose records no watermark tells from the chain's: a backfill, or one with other settings. */
export async function strayRunSince(database: Queryable, { target, pipelineId, feed }: Chain, place: number) {
  const rows = await database.query<{ run: string }>(
    `select f.run_id as run ${PRESENT} and (f.pipeline_id = $2 or f.feed = $3) and ${PLACE} > $4
        and (f.pipeline_id <> $2 or f.feed <> $3 or f.follows is null) limit 1`,
    [target, pipelineId, feed, place],
  );
  return rows[0]?.run;
}

export async function isBatchPresent(database: Queryable, { target, pipelineId, feed }: Chain, place: number) {
  return (await database.query(`select ${CHAINED} and ${PLACE} = $4`, [target, pipelineId, feed, place])).length > 0;
}

/** The latest batch that put rows into the table, from this pipeline or from this source under any pipeline's name. */
export async function relatedBatch(database: Queryable, { target, pipelineId, feed }: Chain) {
  const rows = await database.query<{ run: string; value: string | null }>(
    `select f.run_id as run, f.watermark ->> 'value' as value ${PRESENT} and (f.pipeline_id = $2 or f.feed = $3)
        and exists (select from sluice.loads where file_id = f.id and present and loaded > 0)
      order by ${PLACE} desc limit 1`,
    [target, pipelineId, feed],
  );
  return rows[0];
}

/** The contents of the pipeline's batches that wait. */
export async function waitingBatches(database: Queryable, pipelineId: number): Promise<string[]> {
  const rows = await database.query<{ hash: string }>(
    "select hash from sluice.files where pipeline_id = $1 and feed is not null and status = 'waiting' and not superseded",
    [pipelineId],
  );
  return rows.map(({ hash }) => hash);
}
