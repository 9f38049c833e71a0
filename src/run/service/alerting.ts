// Alerts are raised where the pipeline's file is, and not by the worker: their URLs are secrets, and no job carries them.
import { messageOf, SluiceError } from "../../spec/errors.js";
import { readWatch } from "../../store/drops.js";
import { markJudged, unjudgedJobs } from "../../store/jobs.js";
import { judgeError, judgeRun } from "../monitor/causes.js";
import { type Cause, flush, raise, type Watched } from "../monitor/outbox.js";
import { judgeFreshness } from "../monitor/watch.js";
import { keepCommanding } from "./commands.js";
import { watchedOf } from "./pipelines.js";
import type { ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";
import { rest } from "./worker.js";

const TICK_MS = 1000;
const IDLE_MS = 30_000;

/** All that follows a run and needs the pipeline's file: its alerts, and its command. */
export async function keepAlerting(service: Service, served: ServedPipeline, stop: AbortSignal): Promise<void> {
  await Promise.all([alertRegularly(service, served, stop), keepCommanding(service, served, stop)]);
}

/** Alerts about each run that ends, a source that is paused, and one that has gone stale. */
async function alertRegularly(service: Service, served: ServedPipeline, stop: AbortSignal) {
  const watched = { ...watchedOf(service, served), signal: stop };
  const [{ log }, { pipeline }] = [service, watched];
  for (let next = 0; !stop.aborted; await rest(TICK_MS, stop)) {
    try {
      if (!(await judgeJobs(watched)) && Date.now() < next) continue;
      next = Date.now() + IDLE_MS;
      if (!pipeline.alerts) continue;
      await judgePause(watched);
      await judgeFreshness(watched);
      for (const warning of (await flush(watched)).warnings) log.warn({ pipeline: pipeline.name }, warning);
    } catch (error) {
      if (!stop.aborted) log.warn({ pipeline: pipeline.name, problem: messageOf(error) }, "alerts were not seen to");
      await rest(5 * TICK_MS, stop);
    }
  }
}

/** Whether there were any. */
async function judgeJobs(watched: Watched): Promise<boolean> {
  const jobs = await unjudgedJobs(watched.database, watched.id);
  for (const { run, report, error } of jobs) {
    const fault = new SluiceError("pipeline", error ?? "it failed", {
      remedy: `See run ${run.slice(0, 8)} in the service.`,
    });
    if (watched.pipeline.alerts)
      await raise(watched, run, report ? await judgeRun(watched, report) : [judgeError(watched, fault)]);
    await markJudged(watched.database, run);
  }
  return jobs.length > 0;
}

async function judgePause(watched: Watched): Promise<void> {
  const { pausedAt, reason } = await readWatch(watched.database, watched.id);
  const detail = `${reason} No more files are taken from it until it is resumed.`;
  const causes: Cause[] = pausedAt ? [{ kind: "paused", key: pausedAt, detail }] : [];
  await raise(watched, null, [{ scope: "pause", causes }]);
}
