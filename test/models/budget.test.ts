import { describe, expect, test } from "vitest";
import { call, hang, httpError, MODELS } from "../support/scripted-model.js";
import { ALL, RIGHT, setup, task, WRONG } from "./setup.js";

const spent = (calls) => calls.reduce((sum, { usd }) => sum + usd, 0);
const look = call("profile", { column: "f1" });

describe.each(ALL)("%s", (use) => {
  const prices = { [use]: { input: 1, output: 5 } };
  const dearest = ({ raw, maxOutputTokens }) => {
    const input = Math.ceil(raw.length / 2);
    return { ...look, usage: { input, cacheWrite: input, output: maxOutputTokens } };
  };

  test("a model that uses all it may gets a lower limit, then none", async () => {
    const { session, server, calls } = await setup({ use, prices, budgetUsd: 0.07 }, dearest);
    expect((await session.run(task())).reason).toMatch(/budget of \$0.07 .*raise --budget/);
    const [first, second] = server.requests.map(({ maxOutputTokens }) => maxOutputTokens);
    expect(first).toBe(8192);
    expect(second).toBeLessThan(first);
    expect(spent(calls)).toBeLessThanOrEqual(0.07);
  });

  test("tasks at once cannot pass it together", async () => {
    const { session, calls } = await setup({ use, prices, budgetUsd: 0.1 }, dearest);
    await Promise.all([1, 2, 3, 4, 5, 6].map((input) => session.run(task({ input }))));
    expect(spent(calls)).toBeGreaterThan(0.08);
    expect(spent(calls)).toBeLessThanOrEqual(0.1);
  });
});

const use = MODELS.anthropic;

test("a task waits for another's reservation instead of giving up", async () => {
  const { session } = await setup({ use, budgetUsd: 0.05 }, () => RIGHT);
  const outcomes = await Promise.all([1, 2, 3, 4].map((input) => session.run(task({ input }))));
  expect(outcomes.map(({ status }) => status)).toEqual(Array(4).fill("done"));
});

test.each([
  ["unknown usage", { ...WRONG, usage: null }],
  ["a time-out", hang()],
])("%s counts as its whole reservation", async (_, step) => {
  const { session, calls } = await setup({ use, budgetUsd: 0.045, timeoutSeconds: 0.3 }, () => step);
  expect((await session.run(task())).reason).toContain("budget");
  expect(calls).toHaveLength(1);
});

test("a request that was turned away counts as nothing", async () => {
  const { session } = await setup({ use, budgetUsd: 0.045 }, [httpError(429), httpError(529), RIGHT]);
  expect((await session.run(task())).status).toBe("done");
});

test("a budget of 0 sends nothing", async () => {
  const { session, server } = await setup({ use, budgetUsd: 0 }, []);
  expect((await session.run(task())).status).toBe("gave-up");
  expect(server.requests).toEqual([]);
});

test.each([
  [MODELS.anthropic, expect.closeTo(0.0015, 10)],
  [MODELS.openai, expect.closeTo(0.0012, 10)],
  ["anthropic:no-such-model", null],
  ["openai-compatible:gpt-4o", null],
])("the bundled price of %s", async (use, usd) => {
  const { session, calls } = await setup({ use }, [RIGHT]);
  await session.run(task());
  expect(calls[0].usd).toEqual(usd);
});
