import type { Queryable } from "../postgres/database.js";
import type { Alert, Channel } from "../spec/monitor.js";
import { json, only } from "./rows.js";

/** Longer than any process takes over one alert. After it, the process has died and another may send. */
const CLAIM_SECONDS = 60;
const KEPT_DAYS = 7;

/** Notes these causes, and gives those that were not standing already. Of two processes, one gets each. */
export async function addCauses(
  transaction: Queryable,
  pipelineId: number,
  scope: string,
  causes: string[],
): Promise<Set<string>> {
  if (causes.length === 0) return new Set();
  const rows = await transaction.query<{ cause: string }>(
    `insert into sluice.alert_causes select $1, $2, cause from unnest($3::text[]) cause order by cause
     on conflict do nothing returning cause`,
    [pipelineId, scope, causes],
  );
  return new Set(rows.map(({ cause }) => cause));
}

export async function clearOtherCauses(
  transaction: Queryable,
  pipelineId: number,
  scope: string,
  standing: string[],
): Promise<void> {
  await transaction.query(
    "delete from sluice.alert_causes where pipeline_id = $1 and scope = $2 and cause <> all($3)",
    [pipelineId, scope, standing],
  );
}

export async function enqueue(transaction: Queryable, pipelineId: number, channels: Channel[], alert: Alert) {
  await transaction.query(
    "insert into sluice.outbox (pipeline_id, run_id, channel, body) select $1, $2, unnest($3::text[]), $4",
    [pipelineId, alert.run, channels, json(alert)],
  );
}

/** The channel's oldest alert after `after` that is due. No other process gets it until it is given back. */
export async function claim(database: Queryable, pipelineId: number, channel: Channel, after: number) {
  const [row] = await database.query<{ id: number; alert: Alert }>(
    `update sluice.outbox set due_at = now() + interval '${CLAIM_SECONDS} s'
      where id = (select id from sluice.outbox where pipeline_id = $1 and channel = $2 and id > $3 and due_at <= now()
                   order by id limit 1 for update skip locked)
      returning id, body as alert`,
    [pipelineId, channel, after],
  );
  return row;
}

export async function giveBack(database: Queryable, id: number, waitMs: number): Promise<void> {
  await database.query("update sluice.outbox set due_at = now() + $2 * interval '1 ms' where id = $1", [id, waitMs]);
}

export async function markDelivered(database: Queryable, id: number): Promise<void> {
  await database.query("delete from sluice.outbox where id = $1", [id]);
}

/** Gives up on those that are too old to be news. */
export async function dropOldAlerts(database: Queryable): Promise<void> {
  await database.query(`delete from sluice.outbox where raised_at < now() - interval '${KEPT_DAYS} days'`);
}

export async function countUndelivered(database: Queryable, pipelineId: number): Promise<number> {
  const sql = "select count(*) as alerts from sluice.outbox where pipeline_id = $1";
  return only(await database.query<{ alerts: number }>(sql, [pipelineId])).alerts;
}
