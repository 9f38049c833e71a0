// Commands are started where the pipeline's file is, and by no worker: no job and no stored version carries one.
import { messageOf } from "../../spec/errors.js";
import { hasWaitingFile, latestRun } from "../../store/outcomes.js";
import { dueLoads, runCommand } from "../command.js";
import { judgeCommand } from "../monitor/causes.js";
import { flush, raise } from "../monitor/outbox.js";
import { watchedOf } from "./pipelines.js";
import type { ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";
import { rest } from "./worker.js";

const TICK_MS = 1000;

/** Starts the command when rows have come and the pipeline is at rest. A failure marks its latest run, so it waits for the next. */
export async function keepCommanding(service: Service, served: ServedPipeline, stop: AbortSignal): Promise<void> {
  const [{ context, database, log }, { pipeline }] = [service, served];
  const watched = { ...watchedOf(service, served), signal: stop };
  for (; pipeline.command && !stop.aborted; await rest(TICK_MS, stop)) {
    try {
      if ((await dueLoads(context, pipeline)).length === 0) continue;
      const { report, status } = (await latestRun(database, pipeline.name)) ?? {};
      if (!report || status === "failed" || (await hasWaitingFile(database, pipeline.name))) continue;
      const followed = await runCommand(context, served, report);
      if (followed === report) continue;
      log.info({ run: report.run, pipeline: pipeline.name, ...followed.command }, "command ended");
      await raise(watched, report.run, judgeCommand(followed));
      await flush(watched);
    } catch (error) {
      if (!stop.aborted) log.warn({ pipeline: pipeline.name, problem: messageOf(error) }, "a command was not seen to");
      await rest(5 * TICK_MS, stop);
    }
  }
}
