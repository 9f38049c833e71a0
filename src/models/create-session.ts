import { createHash } from "node:crypto";
import { z } from "zod";
import { SluiceError } from "../spec/errors.js";
import type { Ledger } from "../spec/model-call.js";
import { type Account, withBooking } from "./booking.js";
import { Budget, withBudget } from "./budget.js";
import { ModelFault } from "./fault.js";
import { withImagesLeftOut } from "./images.js";
import type { Model } from "./model.js";
import { findTariff, type Tariff } from "./prices.js";
import { withMasking } from "./privacy/masking.js";
import { StandIns } from "./privacy/stand-ins.js";
import { connect, findEndpoint, parseModelName } from "./providers/endpoint.js";
import { replayedModel, withRecording } from "./recording.js";
import { type Health, withRetries } from "./retries.js";
import type { AgentTask, ModelSession, Outcome, SessionOptions } from "./task.js";
import { type Rejection, runToolLoop } from "./tool-loop.js";
import { judge, offersOf } from "./toolbox.js";

const cachedSchema = z.object({ model: z.string(), result: z.unknown() });

interface Route {
  id: string;
  open(account: Account): Promise<Model>;
}

/** A session that tries the named models in order. */
export async function createSession(models: string[], options: SessionOptions): Promise<ModelSession> {
  const { settings, cache, tap } = options;
  const purse = tap?.purse ?? options.purse ?? {};
  if (settings.budgetUsd !== undefined) purse.budget ??= new Budget(settings.budgetUsd);
  const routes: Route[] = [];
  for (const id of models) routes.push(await openRoute(id, options, purse.budget));
  const standIns = new StandIns(tap?.recording?.standInKey);
  const sendsValues = settings.send !== "names";

  async function run<T>(task: AgentTask<T>, tried: Route[]): Promise<Outcome<T>> {
    task.signal?.throwIfAborted();
    const { stage, agent, prompt } = task;
    const tools = offersOf(task);
    // Stand-ins differ from run to run, so the key is made of the real values.
    const key = createHash("sha256")
      .update(JSON.stringify([tried.map(({ id }) => id), prompt, tools, sendsValues, standIns.restore(task.input)]))
      .update(task.image?.base64 ?? "")
      .digest("hex");

    const cached = cachedSchema.safeParse(await cache.get(key)).data;
    const verdict = cached && (await judge(task, cached.result));
    if (cached && verdict?.kind === "passed") {
      return { status: "done", result: verdict.result, model: cached.model, cached: true };
    }

    const problems: string[] = [];
    const remedies = new Set<string>();
    let rejection: Rejection | undefined;
    let isFault = false;
    for (const { id, open } of tried) {
      const model = await open({ stage, agent, model: id, promptVersion: prompt.version });
      const attempt = await runToolLoop(withMasking(model, standIns), task, tools, rejection);
      if (attempt.passed) {
        await cache.set(key, { model: id, result: attempt.submitted });
        return { status: "done", result: attempt.result, model: id, cached: false };
      }
      rejection = attempt.rejection;
      isFault ||= attempt.setback instanceof ModelFault;
      problems.push(`${id} ${attempt.setback.problem}`);
      remedies.add(attempt.setback.remedy);
    }
    const reason = `The model ${problems.join(", and ")}; ${[...remedies].join("; ")}.`;
    tap?.onGiveUp(reason);
    return { status: "gave-up", reason, isFault };
  }

  const sessionOf = (tried: Route[]): ModelSession => ({
    sendsValues,
    showCell: (value, column) => (sendsValues ? standIns.cell(value, column) : null),
    run: (task) => run(task, tried),
  });
  const [, stronger] = routes;
  return { ...sessionOf(routes), stronger: stronger && { ...sessionOf([stronger]), name: stronger.id } };
}

/** A replay needs no key and no address. */
function adapterOf(id: string, { settings, env, tap }: SessionOptions): () => Promise<Model> {
  const recording = tap?.recording;
  if (recording?.replaying) return async () => replayedModel(id, recording);
  const connected = connect(findEndpoint(id, env, settings.timeoutSeconds));
  const adapter = async () => withImagesLeftOut(await connected());
  return recording ? async () => withRecording(await adapter(), id, recording) : adapter;
}

async function openRoute(id: string, options: SessionOptions, budget?: Budget): Promise<Route> {
  const { settings, tap } = options;
  const adapter = adapterOf(id, options);
  const ledger: Ledger = {
    async book(call) {
      await tap?.ledger.book(call);
      await options.ledger.book(call);
    },
  };
  const health: Health = {};
  let found: Promise<Tariff | null> | undefined;
  const loadTariff = () => {
    found ??= findTariff(parseModelName(id), settings.prices?.[id]);
    return found;
  };

  if (budget && !(await loadTariff())) {
    throw new SluiceError("usage", "A budget in dollars cannot be kept, as this model's price is unknown", {
      place: id,
      remedy: "Give its price under model.prices in the pipeline file, or leave the budget out.",
    });
  }
  return {
    id,
    async open(account) {
      const tariff = await loadTariff();
      const booked = withBooking(await adapter(), ledger, account, tariff);
      return withRetries(budget && tariff ? withBudget(booked, budget, tariff, id) : booked, health);
    },
  };
}
