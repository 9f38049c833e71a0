import { z } from "zod";
import { openModels } from "../../src/models/session.js";
import { defineTool } from "../../src/models/tool.js";
import { SluiceError } from "../../src/spec/errors.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";

export const ALL = Object.values(MODELS);
export const RIGHT = submit({ source: "f2" });
export const WRONG = submit({ source: "f1" });

const COLUMNS = { f1: ["red", "blue"], f2: ["1.50", "2.25"] };

export const profile = defineTool({
  name: "profile",
  description: "Shows a column's values.",
  input: z.strictObject({ column: z.string(), limit: z.int().min(1).max(5).optional() }),
  run({ column }) {
    if (column in COLUMNS) return { column, values: COLUMNS[column] };
    throw new SluiceError("usage", `There is no column ${column}`, { remedy: "Use f1 or f2." });
  },
});

/** Which column holds the amount? */
export function task(changes = {}) {
  return {
    stage: "map",
    agent: "mapping",
    prompt: { name: "mapping", version: "3", text: "Find the amount." },
    input: { columns: Object.keys(COLUMNS) },
    tools: [profile],
    result: z.strictObject({ source: z.string() }),
    check: async ({ source }) => (source === "f2" ? [] : [`${source} is not a number`]),
    ...changes,
  };
}

export async function open(settings, env, stored = new Map()) {
  const calls = [];
  const session = await openModels({
    settings,
    env,
    ledger: { book: async (call) => void calls.push(call) },
    cache: { get: async (key) => stored.get(key), set: async (key, value) => void stored.set(key, value) },
  });
  return { session, calls, stored };
}

export async function setup(settings, script) {
  const server = await scriptedModel(script);
  return { server, ...(await open(settings, server.env)) };
}
