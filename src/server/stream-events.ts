import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import { followRun } from "../run/service/events.js";
import type { Service } from "../run/service/service.js";

/** Proxies close a stream that stays silent. */
const HEARTBEAT_MS = 15_000;

/** Server-sent events. A client that connects again gets them all again. */
export function streamEvents(service: Service, run: string, reply: FastifyReply, stop: AbortSignal): Readable {
  reply.header("x-accel-buffering", "no");
  async function* lines() {
    let last = Number.NEGATIVE_INFINITY;
    for await (const event of followRun(service, run, () => stop.aborted || reply.raw.destroyed)) {
      if (!event && performance.now() - last < HEARTBEAT_MS) continue;
      last = performance.now();
      yield event ? `data: ${JSON.stringify(event)}\n\n` : ":\n\n";
    }
  }
  return Readable.from(lines(), { objectMode: false });
}
