import { randomUUID } from "node:crypto";
import { LOCKS } from "../../postgres/locks.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { markScheduled, readWatch } from "../../store/drops.js";
import { recordSourceJob } from "../../store/outcomes.js";
import { watchRun } from "../monitor/watch.js";
import { runSource } from "../sources/source-task.js";
import { recordProgress } from "./events.js";
import { checkTurn, type Feeder, stopOfDue } from "./ordering.js";
import type { ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";
import type { Turns } from "./turns.js";
import { rest } from "./worker.js";

const TICK_MS = 500;
const STOPPED_MS = 2000;
const RETRY_MS = 5000;

/** Runs a pipeline's remote source. That is done here and by no worker, since its secrets are never stored. */
export class RemoteSource implements Feeder {
  /** The runs under way, in order. The second waits for the first. */
  private readonly running = new Map<string, { started: Promise<void>; ended: Promise<void> }>();

  constructor(
    private readonly service: Service,
    private readonly served: ServedPipeline,
    /** Shared by the service's scheduled sources. */
    private readonly turns: Turns,
  ) {}

  wake(): void {}

  async watch(stop: AbortSignal): Promise<void> {
    const { schedule, pipeline } = this.served;
    for (let next = 0; !stop.aborted; await rest(TICK_MS, stop)) {
      if (!schedule || Date.now() < next || this.running.size > 0) continue;
      try {
        await this.turns.take(async () => {
          if (!stop.aborted) next = await this.serveSchedule();
          await this.allEnded();
        });
      } catch (error) {
        if (!stop.aborted)
          this.service.log.warn({ pipeline: pipeline.name, problem: messageOf(error) }, "a scan failed");
        next = Date.now() + RETRY_MS;
      }
    }
    await this.allEnded();
  }

  async takeNow(): Promise<string[]> {
    await checkTurn(this.service, this.served);
    return [await this.start()];
  }

  async isBehind(): Promise<boolean> {
    return this.running.size > 0 || (await this.untilDue()) <= 0;
  }

  private allEnded(): Promise<unknown> {
    return Promise.all([...this.running.values()].map(({ ended }) => ended));
  }

  /** In milliseconds, by the database's clock. */
  private async untilDue(): Promise<number> {
    const { scheduledAt, now } = await readWatch(this.service.database, this.served.ids.id);
    return (this.served.schedule?.nextRun(scheduledAt)?.getTime() ?? Infinity) - now.getTime();
  }

  /** Gives the time to look again. Under a lock, since several services may have the same file. */
  private serveSchedule(): Promise<number> {
    const { service, served } = this;
    return service.database.locked(LOCKS.drops, String(served.ids.id), async () => {
      const wait = await this.untilDue();
      if (wait > 0) return Date.now() + wait;
      const stop = await stopOfDue(service, served);
      if (stop) return Date.now() + (stop.isBusy ? TICK_MS : STOPPED_MS);
      await this.start();
      await markScheduled(service.database, served.ids.id);
      return 0;
    });
  }

  /** Gives the run's id once it is on record. A run that has yet to read the source serves all who ask meanwhile. */
  private async start(): Promise<string> {
    const [, [id, waiting] = [randomUUID(), undefined]] = this.running;
    if (waiting) return waiting.started.then(() => id);
    let onRecord = () => {};
    const recorded = new Promise<void>((resolve) => {
      onRecord = resolve;
    });
    const ended = this.run(id, onRecord).finally(() => this.running.delete(id));
    const started = Promise.race([recorded, ended]);
    this.running.set(id, { started, ended });
    return started.then(() => id);
  }

  private async run(runId: string, onRecord: () => void): Promise<void> {
    const { service, served } = this;
    const [{ database, log }, { version, ids }] = [service, served];
    const details = { run: runId, pipeline: version.pipeline.name };
    let progress: ReturnType<typeof recordProgress> | undefined;
    const context = service.context.listening((event) => progress?.add(event));
    const onStart = async () => {
      await recordSourceJob(database, runId, ids);
      progress = recordProgress(service, runId);
      onRecord();
    };
    try {
      const report = await watchRun(context, version, {}, () =>
        runSource(context, served, version, { runId, onStart }),
      );
      const names = report.files.flatMap(({ file, status }) => (status === "skipped" ? [] : file));
      await recordSourceJob(database, runId, ids, { names: [...new Set(names)] }).catch(() => {});
      log.info({ ...details, status: report.status, rows: report.rows }, "run ended");
    } catch (fault) {
      const isKnown = fault instanceof SluiceError;
      if (!isKnown) log.error({ ...details, err: fault }, "a run met a bug in Sluice");
      const error = isKnown ? fault.message : `unexpected error: ${messageOf(fault)}. This is a bug in Sluice.`;
      await recordSourceJob(database, runId, ids, { error }).catch(() => {});
      log.info({ ...details, status: "failed" }, "run ended");
    } finally {
      await progress?.written();
    }
  }
}
