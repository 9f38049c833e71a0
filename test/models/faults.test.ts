import { describe, expect, test, vi } from "vitest";
import { call, hang, httpError, MODELS, startScriptedModel } from "../support/scripted-model.js";
import { ALL, open, RIGHT, setup, task } from "./setup.js";

// The waits between tries are recorded, not waited.
const waits = vi.hoisted(() => []);
vi.mock("node:timers/promises", () => ({ setTimeout: async (ms) => void waits.push(ms) }));

describe.each(ALL)("%s", (use) => {
  test("waits as long as 429 and 529 ask, and books neither", async () => {
    const script = [httpError(429, { retryAfter: "7" }), httpError(529, { retryAfter: "2" }), RIGHT];
    const { session, calls } = await setup({ use }, script);
    expect((await session.run(task())).status).toBe("done");
    expect(waits.slice(-2)).toEqual([7000, 2000]);
    expect(calls).toHaveLength(1);
  });

  test.each([
    ["retries are used up", httpError(503), 4, /unavailable \(HTTP 503: scripted fault\); run again later/],
    ["Retry-After is an hour", httpError(429, { retryAfter: "3600" }), 1, /rate-limited/],
    ["the model is unknown", httpError(404), 1, /check the model's name/],
    ["there is no credit", httpError(402), 1, /billing/],
    ["a web page answers", { body: "<html>Sign in</html>" }, 2, /Sign in.*BASE_URL/],
    ["the connection drops", { drop: true }, 4, /could not be reached at 127/],
  ])("stops asking once %s", async (_, step, requests, reason) => {
    const { session, server } = await setup({ use }, () => step);
    for (const input of [1, 2]) expect((await session.run(task({ input }))).reason).toMatch(reason);
    expect(server.requests).toHaveLength(requests);
  });

  test("a wrong key is tried once and never quoted", async () => {
    const { server } = await setup({ use }, []);
    const env = { ...server.env, ANTHROPIC_API_KEY: "sk-wrong", OPENAI_API_KEY: "sk-wrong" };
    const { session, calls } = await open({ use }, env);
    await session.run(task());
    expect((await session.run(task())).reason).toMatch(/^The model \S+ did not accept the key; check \w+_API_KEY\.$/);
    expect([server.requests.length, calls.length]).toEqual([1, 0]);
  });

  test("a rejected request ends only its task", async () => {
    const { session } = await setup({ use }, [httpError(400, { message: "prompt is too long" }), RIGHT]);
    expect((await session.run(task())).reason).toContain("prompt is too long");
    expect((await session.run(task())).status).toBe("done");
  });

  test("a time-out is tried twice, and booked with unknown usage", async () => {
    const { session, calls } = await setup({ use, timeoutSeconds: 0.15 }, [hang(), { hang: "in-body" }]);
    expect((await session.run(task())).reason).toMatch(/within 0.15 seconds.*timeoutSeconds/);
    expect(calls).toMatchObject(Array(2).fill({ outcome: "cut-off", inputTokens: null, usd: null, response: null }));
  });

  test("a server that is down costs nothing", async () => {
    const server = await startScriptedModel([]);
    await server.close();
    const { session, calls } = await open({ use }, server.env);
    expect((await session.run(task())).reason).toContain("ECONNREFUSED");
    expect(calls).toEqual([]);
  });

  test("an abort ends the call and throws its reason", async () => {
    const controller = new AbortController();
    const { session, server } = await setup({ use }, () => {
      controller.abort(new Error("Stopped"));
      return hang();
    });
    await expect(session.run(task({ signal: controller.signal }))).rejects.toThrow("Stopped");
    expect(server.requests).toHaveLength(1);
  });
});

test("the stronger model takes over from one that is down, and the reason names both", async () => {
  const script = [httpError(404), RIGHT, httpError(429, { code: "insufficient_quota" })];
  const { session } = await setup({ use: MODELS.anthropic, escalate: MODELS.openai }, script);
  expect(await session.run(task())).toMatchObject({ model: MODELS.openai });
  expect((await session.run(task({ input: 2 }))).reason).toMatch(/haiku.* not found.*, and openai:.* no credit/);
});

describe("what differs by provider", () => {
  const look = call("profile", { column: "f1" });

  test("Anthropic caches the stable part and the end of the conversation", async () => {
    const { session, server } = await setup({ use: MODELS.anthropic }, [look, RIGHT]);
    await session.run(task());
    const { system, messages } = server.requests[1].body;
    const marks = [system[0], ...messages.map(({ content }) => content.at(-1))].map((block) => block.cache_control);
    expect(marks).toEqual([{ type: "ephemeral" }, undefined, undefined, { type: "ephemeral" }]);
  });

  test("OpenAI stores nothing, and a model that does not reason is asked for reasoning once", async () => {
    const { session, server } = await setup({ use: "openai:gpt-4.1" }, [look, RIGHT]);
    expect((await session.run(task())).status).toBe("done");
    expect(server.requests.map(({ body }) => [body.store, "include" in body])).toEqual([
      [false, true],
      [false, false],
      [false, false],
    ]);
  });

  const use = MODELS["openai-compatible"];

  test("a compatible server may want the newer limit, or a lower one", async () => {
    const { session, server } = await setup({ use }, [
      httpError(400, { message: "'max_tokens' is not supported. Use 'max_completion_tokens' instead." }),
      httpError(400, { message: "This model's maximum context length is 8192 tokens." }),
      RIGHT,
    ]);
    expect((await session.run(task())).status).toBe("done");
    expect(server.requests[2].body.max_completion_tokens).toBe(4096);
  });

  test("a compatible server may leave out ids and counts, and send arguments as an object", async () => {
    const message = { tool_calls: [{ function: { name: "submit", arguments: { source: "f2" } } }] };
    const body = { choices: [{ message, finish_reason: "stop" }], usage: { prompt_tokens: 0, completion_tokens: 0 } };
    const { session, calls } = await setup({ use }, [{ body }]);
    expect((await session.run(task())).status).toBe("done");
    expect(calls).toMatchObject([{ inputTokens: null, outputTokens: null, response: body }]);
  });
});
