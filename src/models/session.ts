import { SluiceError } from "../spec/errors.js";
import type { ModelSession, SessionOptions } from "./task.js";

export type { AgentTask, CellColumn, ModelSession, Outcome, SessionOptions } from "./task.js";

/**
 * The models of one run, or null when none is named. Throws a usage error for a missing key or address, and for a
 * dollar budget with a model whose price is unknown. Nothing is sent until a task is run.
 */
export async function openModels(options: SessionOptions): Promise<ModelSession | null> {
  const { use, escalate } = options.settings;
  if (!use || use === "builtin") return null;
  const { createSession } = await import("./create-session.js");
  return createSession(escalate && escalate !== "builtin" && escalate !== use ? [use, escalate] : [use], options);
}

/** The model that reads pictures, or null when none is named. No other model is ever sent one. */
export async function openVisionModel(options: SessionOptions): Promise<ModelSession | null> {
  const { vision, send } = options.settings;
  if (!vision) return null;
  if (send === "names") {
    throw new SluiceError("usage", "A picture shows all its values, so it cannot be sent under `send: names`", {
      place: "model.vision",
      remedy: "Leave out model.vision, and pictures are read on this machine.",
    });
  }
  return (await import("./create-session.js")).createSession([vision], options);
}
