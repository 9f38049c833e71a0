import { setTimeout as sleep } from "node:timers/promises";
import type { ApiEvent } from "../../spec/api.js";
import type { RunEvent } from "../../spec/report.js";
import { addEvent, eventsAfter, showRun } from "../../store/run-pages.js";
import type { Service } from "./service.js";

const LEAST_GAP_MS = 500;
const POLL_MS = 200;

/** Puts a run's progress where any process can follow it. Losing some of it never fails the run. */
export function recordProgress({ database }: Service, run: string) {
  let writing = Promise.resolve();
  let last = { step: "", at: 0 };
  const write = (event: ApiEvent) => {
    writing = writing.then(() => addEvent(database, run, event)).catch(() => {});
  };
  write({ type: "status", status: "running" });
  return {
    add(event: RunEvent): void {
      // A file's result quotes cells, so it is kept in the report alone.
      if (event.type !== "progress") return;
      const [step, at] = [`${event.stage} ${event.file}`, performance.now()];
      if (step === last.step && at - last.at < LEAST_GAP_MS) return;
      last = { step, at };
      write(event);
    },
    written: () => writing,
  };
}

/** From the run's first event to its last, or until `isOver`. Null marks each moment at which nothing is new. */
export async function* followRun(
  { database }: Service,
  run: string,
  isOver: () => boolean,
): AsyncIterable<ApiEvent | null> {
  if ((await showRun(database, run)).files) yield { type: "status", status: "queued" };
  for (let after = 0; !isOver(); await sleep(POLL_MS)) {
    // Before the events, so that none is missed of a run that ends meanwhile.
    const { status, report } = await showRun(database, run);
    for (const { id, body } of await eventsAfter(database, run, after)) {
      after = id;
      yield body;
    }
    if (status === "queued" || status === "running") {
      yield null;
      continue;
    }
    for (const result of report?.files ?? []) yield { type: "file", result };
    for (const stage of report?.stages ?? []) yield { type: "stage", stage };
    yield { type: "end", status };
    return;
  }
}
