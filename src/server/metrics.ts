import type { FastifyInstance } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Service } from "../run/service/service.js";
import { backlog, costs, tallies } from "../run/service/totals.js";
import { STATUSES } from "../spec/report.js";

const BACKLOG = {
  queued: ["jobs_queued", "Runs that wait for a worker"],
  running: ["jobs_running", "Queued runs that a worker has taken"],
  oldestSeconds: ["job_oldest_seconds", "How long the oldest queued run has waited"],
  paused: ["sources_paused", "Drop folders that are paused"],
  openQuestions: ["questions_open", "Questions that wait for review"],
  heldRows: ["held_rows", "Rows that are held"],
} as const;

/** They need no token, so they name no pipeline, table or file. */
export function addMetrics(app: FastifyInstance, service: Service): void {
  const own = new Registry();
  collectDefaultMetrics({ register: own, prefix: "sluice_" });
  const requests = new Histogram({
    name: "sluice_http_request_seconds",
    help: "The time to answer a request",
    labelNames: ["method", "route", "status"],
    buckets: [0.01, 0.05, 0.25, 1, 5, 30],
    registers: [own],
  });
  app.addHook("onResponse", async ({ method, routeOptions }, { statusCode, elapsedTime }) => {
    requests.observe({ method, route: routeOptions.url ?? "none", status: statusCode }, elapsedTime / 1000);
  });
  app.get(
    "/metrics",
    { config: { isOpen: true }, schema: { summary: "Prometheus metrics", security: [] } },
    async (_, reply) =>
      reply.type(own.contentType).send(await Registry.merge([own, await fromDatabase(service)]).metrics()),
  );
}

/** Read at each scrape, so that they cover every worker and outlive a restart. */
async function fromDatabase(service: Service): Promise<Registry> {
  const registry = new Registry();
  const registers = [registry];
  const counter = (name: string, help: string, ...labelNames: string[]) =>
    new Counter({ name: `sluice_${name}_total`, help, labelNames, registers });
  const [waiting, done, byModel] = await Promise.all([backlog(service), tallies(service), costs(service, "model")]);

  for (const [key, [name, help]] of Object.entries(BACKLOG))
    new Gauge({ name: `sluice_${name}`, help, registers }).set(waiting[key as keyof typeof BACKLOG]);
  const runs = counter("runs", "Runs that have ended", "status");
  for (const status of STATUSES) runs.inc({ status }, done.runs.find((each) => each.status === status)?.runs ?? 0);
  const rows = counter("rows", "Rows of files, by what became of them when they were read", "fate");
  for (const [fate, count] of Object.entries(done.rows)) if (fate !== "read") rows.inc({ fate }, count);
  const calls = counter("model_calls", "Calls to models", "model");
  const tokens = counter("model_tokens", "Tokens to and from models", "model", "direction");
  const dollars = counter("model_usd", "Dollars spent on models whose price is known", "model");
  for (const { group: model, ...cost } of byModel) {
    calls.inc({ model }, cost.calls);
    tokens.inc({ model, direction: "input" }, cost.inputTokens);
    tokens.inc({ model, direction: "output" }, cost.outputTokens);
    if (cost.usd !== null) dollars.inc({ model }, cost.usd);
  }
  return registry;
}
