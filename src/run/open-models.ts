import { type ModelSession, openModels, openVisionModel, type Purse } from "../agents/models.js";
import type { ModelCall, ResultCache } from "../spec/model-call.js";
import { type ModelSettings, modelSettingsSchema } from "../spec/model-settings.js";
import type { Cost } from "../spec/report.js";
import type { Context } from "./context.js";
import { parseSettings } from "./parse-settings.js";

export interface ModelOptions {
  /** `builtin` or PROVIDER:NAME, or all of a pipeline's `model` settings. Default: the pipeline's, then `SLUICE_MODEL`. */
  model?: string | ModelSettings;
  /** The stronger model, tried when the first one fails. */
  escalate?: string;
  /** The most that the run may spend, in dollars. */
  budget?: number;
}

const FLAGS: Record<string, string> = { use: "--model", escalate: "--escalate", budgetUsd: "--budget" };

export function modelSettings(
  { env }: Pick<Context, "env">,
  { model, escalate, budget }: ModelOptions,
  pipeline: ModelSettings = {},
): ModelSettings {
  const given = {
    ...(typeof model === "string" ? { use: model } : model),
    ...(escalate && { escalate }),
    ...(budget !== undefined && { budgetUsd: budget }),
  };
  const settings = { ...(env.SLUICE_MODEL && { use: env.SLUICE_MODEL }), ...pipeline, ...given };
  return parseSettings(
    modelSettingsSchema,
    settings,
    ([key]) => (key === "use" && !given.use ? "SLUICE_MODEL" : (FLAGS[String(key)] ?? `model.${String(key)}`)),
    "usage",
  );
}

const NO_CACHE: ResultCache = { get: async () => undefined, set: async () => {} };

export function openSession(
  context: Context,
  settings: ModelSettings,
  book: (call: ModelCall) => Promise<void>,
  cache = NO_CACHE,
): Promise<ModelSession | null> {
  return openModels({ settings, env: context.env, ledger: { book }, cache, tap: context.options.modelTap });
}

/** A run's models, and the one that reads its pictures. They spend from one budget. */
export interface Sessions {
  models: ModelSession | null;
  vision: ModelSession | null;
  purse: Purse;
}

export async function openSessions(
  context: Context,
  settings: ModelSettings,
  book: (call: ModelCall) => Promise<void>,
  cache = NO_CACHE,
): Promise<Sessions> {
  const purse = {};
  const options = { settings, env: context.env, ledger: { book }, cache, tap: context.options.modelTap, purse };
  return { models: await openModels(options), vision: await openVisionModel(options), purse };
}

export function costOf({ inputTokens, outputTokens, usd }: ModelCall): Cost {
  return { calls: 1, inputTokens: inputTokens ?? 0, outputTokens: outputTokens ?? 0, usd };
}
