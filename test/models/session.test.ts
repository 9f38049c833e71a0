import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { boundedJson } from "../../src/models/bounded-json.js";
import { toToolSchema } from "../../src/models/json-schema.js";
import { parsePrompt } from "../../src/models/prompt.js";
import { judge } from "../../src/models/toolbox.js";
import { KEY, MODELS, scriptedModel } from "../support/scripted-model.js";
import { open, RIGHT, task } from "./setup.js";

afterEach(() => vi.unstubAllEnvs());

const local = MODELS["openai-compatible"];
const URL = "http://127.0.0.1:1/v1";

test.each([{}, { use: "builtin" }, { escalate: MODELS.anthropic }])("%j opens no session", async (settings) => {
  expect((await open(settings, { ANTHROPIC_API_KEY: KEY })).session).toBeNull();
});

test.each([
  [{ use: MODELS.anthropic }, {}, "ANTHROPIC_API_KEY is not set"],
  [{ use: MODELS.anthropic, escalate: MODELS.openai }, { ANTHROPIC_API_KEY: KEY }, "OPENAI_API_KEY is not set"],
  [{ use: MODELS.openai }, { OPENAI_API_KEY: "two\nlines" }, "Copy the key again"],
  [{ use: local }, {}, "OPENAI_BASE_URL is not set"],
  [{ use: local }, { OPENAI_BASE_URL: "localhost:11434" }, "not a usable address"],
  [{ use: local, budgetUsd: 1 }, { OPENAI_BASE_URL: URL }, "price is unknown"],
  [{ use: "claude" }, {}, "not a model's name"],
])("%j with %j is wrong usage", async (settings, env, message) => {
  for (const name of ["ANTHROPIC_API_KEY", "OPENAI_API_KEY"]) vi.stubEnv(name, "from-the-process");
  await expect(open(settings, env)).rejects.toMatchObject({ code: "usage", message: expect.stringContaining(message) });
});

test("a local server gets no key, and nothing from the process's environment", async () => {
  const server = await scriptedModel([RIGHT]);
  for (const name of ["OPENAI_API_KEY", "OPENAI_ORG_ID", "OPENAI_ADMIN_KEY"]) vi.stubEnv(name, "from-the-process");
  const { session } = await open(
    { use: "openai-compatible:qwen3:8b" },
    { OPENAI_BASE_URL: server.env.OPENAI_BASE_URL },
  );
  await session.run(task());
  const [{ model, headers }] = server.requests;
  expect([model, headers.authorization]).toEqual(["qwen3:8b", undefined]);
  expect(JSON.stringify(headers)).not.toContain("from-the-process");
});

test("a prompt file has a version and a text, whatever its line ends", () => {
  const prompt = { name: "map", version: "12", text: "One.\n---\nTwo." };
  expect(parsePrompt("map", "---\r\nversion: 12\r\n---\r\n\r\nOne.\r\n---\r\nTwo.\r\n")).toEqual(prompt);
  expect(() => parsePrompt("map", "No front matter.")).toThrow("prompts/map.md");
});

const step = z.discriminatedUnion("op", [
  z.strictObject({ op: z.literal("trim") }),
  z.strictObject({ op: z.literal("round"), places: z.int().default(2) }),
]);

test("schemas are sent short, and a field may be named like a keyword", () => {
  const trim = { type: "object", properties: { op: { const: "trim" } }, required: ["op"] };
  const round = { ...trim, properties: { op: { const: "round" }, places: { type: "integer", default: 2 } } };
  expect(toToolSchema(z.strictObject({ oneOf: step }))).toEqual({
    type: "object",
    properties: { oneOf: { anyOf: [trim, round] } },
    required: ["oneOf"],
  });
});

test("a union at the top becomes one object", () => {
  expect(toToolSchema(step)).toEqual({
    type: "object",
    properties: { op: { anyOf: [{ const: "trim" }, { const: "round" }] }, places: { type: "integer", default: 2 } },
    required: ["op"],
  });
});

test("a mismatch in a union says what to change", async () => {
  const result = z.object({
    a: step,
    b: z.union([z.object({ x: z.string(), y: z.string() }), z.object({ n: z.int() })]),
  });
  const { content } = await judge(task({ result }), { a: { op: "cut" }, b: { n: "1" } });
  expect(content.problems).toEqual([expect.stringMatching(/^a\.op: .*trim.*round/), expect.stringMatching(/^b\.n: /)]);
});

test.each([
  ["a text", '"'.repeat(50_000)],
  ["a dictionary", Object.fromEntries(Array.from({ length: 9000 }, (_, n) => [`key ${n}`, n]))],
  ["one key", { ['"'.repeat(50_000)]: 1 }],
])("%s that is too long is cut to the bound", (_, data) => {
  expect(boundedJson(data).length).toBeLessThanOrEqual(8000);
  expect(JSON.parse(boundedJson(data)).cut).toContain("too long");
});
