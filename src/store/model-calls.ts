import type { Queryable } from "../postgres/database.js";
import type { CostGrouping, CostLine, TracedCall } from "../spec/costs.js";
import type { ModelCall, ResultCache } from "../spec/model-call.js";
import { json } from "./rows.js";

/** Outside any load's transaction: a call that was paid for stays booked. */
export async function bookCall(
  database: Queryable,
  runId: string | null,
  pipeline: string | null,
  call: ModelCall,
): Promise<void> {
  await database.query(
    `insert into sluice.model_calls (run_id, pipeline, stage, agent, model, prompt_version, latency_ms, input_tokens, output_tokens,
                                     cache_read_tokens, cache_write_tokens, usd, outcome, request, response)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)`,
    [
      ...[runId, pipeline, call.stage, call.agent, call.model, call.promptVersion, Math.round(call.latencyMs)],
      ...[call.inputTokens, call.outputTokens, call.cacheReadTokens, call.cacheWriteTokens, call.usd],
      ...[call.outcome, json(call.request), json(call.response)],
    ],
  );
}

export async function traceOf(database: Queryable, runId: string): Promise<TracedCall[]> {
  const calls = await database.query<ModelCall & { at: Date }>(
    `select called_at as at, stage, agent, model, prompt_version as "promptVersion", latency_ms as "latencyMs",
            input_tokens as "inputTokens", output_tokens as "outputTokens", cache_read_tokens as "cacheReadTokens",
            cache_write_tokens as "cacheWriteTokens", usd::float8, outcome, request, response
       from sluice.model_calls where run_id = $1 order by id`,
    [runId],
  );
  return calls.map((call) => ({ ...call, at: call.at.toISOString() }));
}

const GROUPS: Record<CostGrouping, string> = {
  stage: "stage",
  pipeline: "coalesce(pipeline, '')",
  model: "model",
  day: "to_char(called_at at time zone 'UTC', 'YYYY-MM-DD')",
};

/** `since` is a day in UTC. */
export function costsBy(database: Queryable, by: CostGrouping, since: string | null): Promise<CostLine[]> {
  const sum = (column: string) => `coalesce(sum(${column}), 0)::bigint`;
  return database.query<CostLine>(
    `select ${GROUPS[by]} as group, count(*) as calls, ${sum("input_tokens")} as "inputTokens", ${sum("output_tokens")} as "outputTokens",
            ${sum("cache_read_tokens")} as "cacheReadTokens", ${sum("cache_write_tokens")} as "cacheWriteTokens",
            case when count(usd) = count(*) then round(sum(usd), 9)::float8 end as usd
       from sluice.model_calls where $1::date is null or (called_at at time zone 'UTC')::date >= $1 group by 1 order by 1`,
    [since],
  );
}

export function resultCache(database: Queryable): ResultCache {
  return {
    async get(key) {
      return (
        await database.query<{ result: unknown }>("select result from sluice.model_results where key = $1", [key])
      )[0]?.result;
    },
    async set(key, result) {
      const sql =
        "insert into sluice.model_results (key, result) values ($1, $2) on conflict (key) do update set result = excluded.result";
      await database.query(sql, [key, json(result)]);
    },
  };
}
