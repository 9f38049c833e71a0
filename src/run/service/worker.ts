import { setTimeout as sleep } from "node:timers/promises";
import { runTaskList, type Task } from "graphile-worker";
import { LOCKS } from "../../postgres/locks.js";
import { codeOf, messageOf } from "../../spec/errors.js";
import { recoverTurns, TURN } from "../../store/queue.js";
import { failDeadRuns } from "../../store/runs.js";
import { prune } from "../prune.js";
import { takeTurn } from "./run-job.js";
import type { Service } from "./service.js";

const RECOVERY_MS = 2000;
const PRUNE_MS = 3_600_000;

/** Resolves early when the signal comes. */
export const rest = (ms: number, signal: AbortSignal) => sleep(ms, undefined, { signal }).catch(() => {});

/** Takes jobs until `stop`, and resolves when those in hand have ended. It outlives a restart of the database. */
export async function work(service: Service, concurrency: number, stop: AbortSignal): Promise<void> {
  const pruning = pruneRegularly(service, stop);
  while (!stop.aborted) {
    await workWhileConnected(service, concurrency, stop).catch((error) => {
      if (!stop.aborted) service.log.warn({ problem: messageOf(error) }, "the worker starts again");
    });
    await rest(RECOVERY_MS, stop);
  }
  await pruning;
}

/**
 * graphile-worker would keep a dead worker's jobs locked for four hours. So each worker holds an advisory lock under
 * its pool's id, which Postgres frees when it dies, and frees the jobs of any pool whose lock is free.
 */
function workWhileConnected(service: Service, concurrency: number, stop: AbortSignal): Promise<void> {
  const { pgPool, ...options } = service.queue;
  const turn: Task = (payload) =>
    takeTurn(service, (payload as { pipeline: number }).pipeline).catch((error) => {
      service.log.warn({ code: codeOf(error) }, "a job was cut short, and is tried again");
      // The queue stores this message, and the error's own may quote a cell.
      throw new Error("cut short");
    });

  return service.database.session(
    async (session) => {
      const pool = runTaskList({ ...options, concurrency, noHandleSignals: true }, { [TURN]: turn }, pgPool);
      const ended = new AbortController();
      const done = pool.promise.catch(() => {}).finally(() => ended.abort());
      const over = AbortSignal.any([stop, ended.signal]);
      try {
        await session.query("select pg_advisory_lock($1, hashtext($2))", [LOCKS.worker, pool.id]);
        while (!over.aborted) {
          await recoverTurns(session, pool.id);
          await failDeadRuns(session);
          await rest(RECOVERY_MS, over);
        }
      } finally {
        if (!ended.signal.aborted) await pool.gracefulShutdown();
        await done;
      }
    },
    { discard: true },
  );
}

/** On every worker, since each has raw files of its own. */
async function pruneRegularly({ context, log }: Service, stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    await prune(context, {}).catch((error) => log.warn({ problem: messageOf(error) }, "nothing was pruned"));
    await rest(PRUNE_MS, stop);
  }
}
