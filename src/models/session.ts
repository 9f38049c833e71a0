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
