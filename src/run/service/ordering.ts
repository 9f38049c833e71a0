// `after:` in the service: a pipeline takes nothing from its source until those that it needs are done and well.
import { SluiceError } from "../../spec/errors.js";
import { recordedStop, type Stop, stopBy } from "../after.js";
import { dueLoads } from "../command.js";
import type { ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";

/** What brings a pipeline its input: a drop folder, or a remote source. */
export interface Feeder {
  watch(stop: AbortSignal): Promise<void>;
  /** Whatever its schedule. Gives the runs. */
  takeNow(): Promise<string[]>;
  /** Whether it has input that is due, and no run yet. */
  isBehind(): Promise<boolean>;
  wake(): void;
}

async function stopOf(service: Service, { needs }: ServedPipeline, isPatient: boolean): Promise<Stop | null> {
  for (const name of needs) {
    const needed = service.served.get(name);
    const earlier = needed && (await stopOf(service, needed, isPatient));
    if (earlier) return earlier.isBusy ? earlier : stopBy(name, earlier.status, "is stopped itself");
    const busy: Stop = { ...stopBy(name, "failed", "is still running"), isBusy: true };
    if (isPatient && (await service.feeders.get(name)?.isBehind())) return busy;
    const stop = await recordedStop(service.database, name);
    if (stop) return stop;
    if (needed && (await dueLoads(service.context, needed.pipeline)).length > 0) return busy;
  }
  return null;
}

/** For input that is due. What is not taken now stays due. */
export async function stopOfDue(service: Service, served: ServedPipeline): Promise<Stop | null> {
  const stop = await stopOf(service, served, true);
  if (stop && !stop.isBusy && stop.message !== served.stoppedBy)
    service.log.warn({ pipeline: served.pipeline.name, problem: stop.message }, "a pipeline is stopped");
  served.stoppedBy = stop?.message;
  return stop;
}

/** For a run that was asked for. */
export async function checkTurn(service: Service, served: ServedPipeline): Promise<void> {
  const stop = await stopOf(service, served, false);
  if (!stop) return;
  throw new SluiceError("conflict", stop.message, {
    place: served.pipeline.name,
    remedy: stop.isBusy ? "Ask again when that has ended." : "See to that one first.",
  });
}
