// A loopback server that plays a model from a script, in all three protocols, and refuses what the real APIs refuse.
//
//   const model = await scriptedModel([
//     call("profile", { column: "f2" }),
//     ({ results }) => submit({ source: results[0].name }),
//   ]);
//   await sluice(["load", "a.csv", "--model", MODELS.anthropic], { env: model.env });
//   expect(model.requests).toHaveLength(2);
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { PROTOCOLS } from "./model-protocols.js";

/** A model for each protocol. The first two have a known price. An `openai:gpt-4…` model does not reason. */
export const MODELS = {
  anthropic: "anthropic:claude-haiku-4-5",
  openai: "openai:gpt-5.4-mini",
  "openai-compatible": "openai-compatible:local",
};

export const KEY = "scripted-key";
export const USAGE = { input: 1000, output: 100, cacheRead: 0, cacheWrite: 0 };

export interface Step {
  calls?: { name: string; input?: unknown; rawArguments?: string }[];
  text?: string;
  refusal?: string;
  cutOff?: boolean;
  /** Input includes the cached tokens. Null leaves usage out of the reply. */
  usage?: Partial<typeof USAGE> | null;
  status?: number;
  headers?: Record<string, string>;
  error?: { message?: string; code?: string };
  /** Sent as it is, in place of a well-formed reply. */
  body?: unknown;
  hang?: "before-headers" | "in-body";
  drop?: boolean;
}

/** A request, the same for every protocol. */
export interface Conversation {
  protocol: keyof typeof MODELS;
  /** Without the provider. */
  model: string;
  system: string;
  tools: { name: string; description: string; schema: Record<string, unknown> }[];
  /** The task's input, parsed. */
  input: ReturnType<typeof JSON.parse>;
  /** The pictures, as data URLs. */
  images: string[];
  /** The parsed answers to the latest tool calls. An error is `{ error, problems? }`. */
  results: ReturnType<typeof JSON.parse>[];
  /** What the loop has said since the model's last turn: a nudge, the last turn, an earlier model's failure. */
  notes: string[];
  /** 1 for the first request of a conversation. */
  turn: number;
  maxOutputTokens: number;
  body: ReturnType<typeof JSON.parse>;
  raw: string;
  headers: Record<string, unknown>;
}

type Player = (conversation: Conversation) => Step | Promise<Step>;
/** A list gives one step to each request, in order. A function answers them all. */
export type Script = (Step | Player)[] | Player;

export const call = (name: string, input: unknown = {}): Step => ({ calls: [{ name, input }] });
export const submit = (result: unknown): Step => call("submit", result);
export const parallel = (...steps: Step[]): Step => ({ calls: steps.flatMap((step) => step.calls ?? []) });
export const say = (text: string): Step => ({ text });
export const refuse = (): Step => ({ refusal: "I cannot help with that." });
export const cutOff = (step: Step = say("Well")): Step => ({ ...step, cutOff: true });
export const badJson = (name: string): Step => ({ calls: [{ name, rawArguments: '{"column": "f' }] });
export const hang = (): Step => ({ hang: "before-headers" });
/** Retry-After is 0 unless given, which keeps tests quick. */
export const httpError = (status: number, { retryAfter = "0", message = "scripted fault", code = "" } = {}): Step => ({
  status,
  headers: { "retry-after": retryAfter },
  error: { message, code },
});

/** Starts a server for the current test. It closes with the test, which fails if a request was refused. */
export async function scriptedModel(script: Script) {
  const model = await startScriptedModel(script);
  onTestFinished(async () => {
    await model.close();
    expect(model.faults).toEqual([]);
  });
  return model;
}

/** For hooks and concurrent tests: the caller closes it and looks at `faults`. */
export async function startScriptedModel(script: Script) {
  const requests: Conversation[] = [];
  /** Requests that a real API would refuse, and a script that ran out or threw. */
  const faults: string[] = [];
  const issued = new Map();
  const steps = Array.isArray(script) ? [...script] : [];
  let served = 0;

  async function answer(path: string, raw: string, headers): Promise<Step> {
    const [name, protocol] = Object.entries(PROTOCOLS).find(([, protocol]) => protocol.path === path) ?? [];
    if (!protocol) return httpError(404, { message: `no route ${path}` });
    const body = JSON.parse(raw);
    const { entries, ...parts } = protocol.read(body);
    const conversation = { protocol: name, model: body.model, ...parts, ...readEntries(entries), body, raw, headers };
    const id = requests.push(conversation);

    const key = headers["x-api-key"] ?? headers.authorization?.replace("Bearer ", "");
    if (key !== KEY && (key || name !== "openai-compatible")) return httpError(401, { message: `Wrong key ${key}` });
    const [fault] = protocol.faults(body, parts.tools, issued);
    // Only by asking can a client learn that a model does not reason.
    if (fault?.startsWith("Encrypted content")) return httpError(400, { message: fault });
    if (fault) throw new Error(fault);

    const next = Array.isArray(script) ? steps.shift() : script;
    if (!next) throw new Error(`the script has no step for request ${id}`);
    const step = typeof next === "function" ? await next(conversation) : next;
    if (step.status || step.hang || step.drop || step.body) return step;
    served++;
    const usage = step.usage === null ? undefined : { ...USAGE, ...step.usage };
    return { body: protocol.reply(step, { id, body, usage, issued }) };
  }

  const server = createServer(async (request, response) => {
    const step: Step = await readText(request)
      .then((raw) => answer(request.url?.split("?")[0] ?? "", raw, request.headers))
      .catch((error) => {
        // A client that timed out while sending did nothing wrong.
        if (request.complete) faults.push(error.message);
        return httpError(400, { message: error.message });
      });
    if (step.drop) return request.socket.destroy();
    if (step.hang === "before-headers") return;
    response.writeHead(step.status ?? 200, { "content-type": "application/json", ...step.headers });
    if (step.hang) return response.write("{");
    const body = step.body ?? { type: "error", error: { type: "api_error", ...step.error } };
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    env: { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: KEY, OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: KEY },
    requests,
    faults,
    /** How many requests got a model's reply. */
    get served() {
      return served;
    },
    /** Every request body in one text, for asking what left the machine. */
    get sent() {
      return requests.map(({ raw }) => raw).join("\n");
    },
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

function readEntries(all) {
  const entries = all.filter(({ role }) => role !== "image");
  const [first, ...rest] = entries;
  const latest = rest.slice(rest.findLastIndex(({ role }) => role === "assistant") + 1);
  const replies = entries.filter(({ role }, at) => role === "assistant" && entries[at - 1].role !== "assistant");
  return {
    input: JSON.parse(first.text),
    images: all.filter(({ role }) => role === "image").map(({ url }) => url),
    results: latest.filter(({ role }) => role === "tool").map(({ text }) => JSON.parse(text)),
    notes: latest.filter(({ role }) => role === "user").map(({ text }) => text),
    turn: replies.length + 1,
  };
}
