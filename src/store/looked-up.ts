import type { Queryable } from "../postgres/database.js";
import { json } from "./rows.js";

export type Pair = [key: string, value: string | null];

export interface Looking {
  fileId: number;
  runId: string;
  column: string;
}

/** It does not wait for the disk: the load's own commit comes later, and does. */
export async function recordPairs(database: Queryable, { fileId, runId, column }: Looking, pairs: Pair[]) {
  if (pairs.length === 0) return;
  await database.query(
    `insert into sluice.looked_up select $1, $2, $3, $4 where set_config('synchronous_commit', 'off', true) = 'off'`,
    [fileId, runId, column, json(pairs)],
  );
}

const CHUNKS_A_PAGE = 20;

/** What the file's keys stood for, in one run or in all. A key that stood for two things is left out. */
export async function readPairs(database: Queryable, fileId: number, runId: string | undefined, column: string) {
  const [values, torn] = [new Map<string, string | null>(), new Set<string>()];
  for (let offset = 0, isFull = true; isFull; offset += CHUNKS_A_PAGE) {
    const chunks = await database.query<{ pairs: Pair[] }>(
      `select pairs from sluice.looked_up where file_id = $1 and coalesce(run_id = $2, true) and column_name = $3
        order by ctid limit ${CHUNKS_A_PAGE} offset $4`,
      [fileId, runId ?? null, column, offset],
    );
    for (const [key, value] of chunks.flatMap(({ pairs }) => pairs)) {
      if (values.has(key) && values.get(key) !== value) torn.add(key);
      values.set(key, value);
    }
    isFull = chunks.length === CHUNKS_A_PAGE;
  }
  for (const key of torn) values.delete(key);
  return values;
}

/** The open questions about lookups that files wait on, with those files. */
export function lookupWaits(database: Queryable, pipelineId: number) {
  return database.query<{ id: number; cause: string; fileId: number; sourceId: number; hash: string; status: string }>(
    `select q.id, q.cause, f.id as "fileId", f.source_id as "sourceId", f.hash, f.status
       from sluice.waits w join sluice.questions q on q.id = w.question_id join sluice.files f on f.id = w.file_id
      where f.pipeline_id = $1 and not f.superseded and f.status in ('partial', 'waiting') and q.status = 'open'
        and starts_with(q.cause, '["lookup",') order by f.id, q.id`,
    [pipelineId],
  );
}
