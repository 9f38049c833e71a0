import { describe, expect, test } from "vitest";
import { z } from "zod";
import { defineTool } from "../../src/models/tool.js";
import { badJson, call, cutOff, KEY, MODELS, parallel, refuse, say, submit } from "../support/scripted-model.js";
import { ALL, open, RIGHT, setup, task, WRONG } from "./setup.js";

describe.each(ALL)("%s", (use) => {
  test("explores, fails the trial, reads why and repairs", async () => {
    const looks = parallel(call("profile", { column: "f1" }), call("profile", { column: "f2" }));
    const { session, server, calls } = await setup({ use }, [{ ...looks, text: "Let me look." }, WRONG, RIGHT]);

    expect(await session.run(task())).toEqual({ status: "done", result: { source: "f2" }, model: use, cached: false });
    const [first, second, third] = server.requests;
    expect(first).toMatchObject({ system: "Find the amount.", input: { columns: ["f1", "f2"] }, turn: 1 });
    expect(first.tools.map(({ name }) => name)).toEqual(["profile", "submit"]);
    expect(second.results.map(({ values }) => values[0])).toEqual(["red", "1.50"]);
    expect(third).toMatchObject({ turn: 3, results: [{ problems: ["f1 is not a number"] }] });
    expect(calls.map(({ request }) => JSON.stringify(request))).toEqual(server.requests.map(({ raw }) => raw));
    expect(JSON.stringify(calls)).not.toContain(KEY);
  });

  test("books usage alike, cached input included", async () => {
    const usage = { input: 1000, output: 50, cacheRead: 600, cacheWrite: 300 };
    const prices = { [use]: { input: 2, output: 10, cacheRead: 1, cacheWrite: 4 } };
    const { session, calls } = await setup({ use, prices }, [{ ...RIGHT, usage }]);
    await session.run(task());
    expect(calls).toMatchObject([{ stage: "map", agent: "mapping", model: use, promptVersion: "3", outcome: "ok" }]);
    expect(calls[0]).toMatchObject({
      inputTokens: 1000,
      outputTokens: 50,
      cacheReadTokens: 600,
      cacheWriteTokens: 300,
    });
    expect(calls[0].usd).toBeCloseTo((200 + 600 + 1200 + 500) / 1e6, 10);
    expect(calls[0].response.id).toMatch(/_1$/);
  });

  test("books unknown usage as null", async () => {
    const { session, calls } = await setup({ use }, [{ ...RIGHT, usage: null }]);
    expect((await session.run(task())).status).toBe("done");
    expect(calls).toMatchObject([{ inputTokens: null, outputTokens: null, cacheReadTokens: null, usd: null }]);
  });

  test("answers each kind of bad call with an error to act on", async () => {
    const bad = [badJson("profile"), call("drop"), call("profile", { column: "f1", limit: 9 }), submit({})];
    const { session, server } = await setup({ use }, [parallel(...bad, call("profile", { column: "f9" })), RIGHT]);
    expect((await session.run(task())).status).toBe("done");
    expect(server.requests[1].results.map((result) => JSON.stringify(result))).toEqual([
      expect.stringMatching(/not valid JSON|expected object/),
      expect.stringContaining("The tools are: profile, submit"),
      expect.stringMatching(/limit: .*<=5/),
      expect.stringMatching(/source: .*expected string/),
      expect.stringContaining("There is no column f9. Use f1 or f2."),
    ]);
  });

  test("nudges after prose, and after an empty reply", async () => {
    const { session, server } = await setup({ use }, [say("It is f2."), say(""), RIGHT]);
    expect((await session.run(task())).status).toBe("done");
    expect(server.requests[1].notes).toEqual([expect.stringContaining("call submit")]);
  });

  test("gives up early on a model that makes only invalid calls", async () => {
    const { session, server, stored } = await setup({ use }, () => badJson("submit"));
    expect((await session.run(task())).reason).toMatch(/no valid tool call in 3 turns.*model\.escalate\.$/);
    expect([server.served, stored.size]).toEqual([3, 0]);
  });

  test("stops after 8 turns, and announces the last", async () => {
    const { session, server, stored } = await setup({ use }, () => WRONG);
    expect((await session.run(task())).reason).toContain("in 8 turns");
    expect(server.requests.map(({ notes }) => notes.length)).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);
    expect(server.requests[7].notes[0]).toContain("last turn");
    expect(stored.size).toBe(0);
  });

  test("books a cut-off reply, never uses it, and allows more once", async () => {
    const { session, server, calls } = await setup({ use }, [cutOff(RIGHT), cutOff(RIGHT)]);
    expect((await session.run(task())).reason).toContain("cut off");
    expect(calls).toMatchObject(Array(2).fill({ outcome: "cut-off", outputTokens: 100 }));
    expect(server.requests.map(({ maxOutputTokens }) => maxOutputTokens)).toEqual([8192, 16384]);
    expect(server.requests[1]).toMatchObject({ turn: 1, notes: [expect.stringContaining("cut off")] });
  });

  test("books a refusal, and still asks about the next task", async () => {
    const { session, calls } = await setup({ use }, [refuse(), RIGHT]);
    expect((await session.run(task())).reason).toContain("refused");
    expect((await session.run(task())).status).toBe("done");
    expect(calls.map(({ outcome }) => outcome)).toEqual(["refused", "ok"]);
  });

  test("escalates in a fresh conversation that tells what failed", async () => {
    const escalate = "anthropic:claude-sonnet-5-5";
    const { session, server, calls } = await setup({ use, escalate }, [WRONG, WRONG, RIGHT]);
    expect(await session.run(task({ maxTurns: 2 }))).toMatchObject({ status: "done", model: escalate });
    expect(server.requests[2]).toMatchObject({ model: "claude-sonnet-5-5", turn: 1 });
    const told = JSON.parse(server.requests[2].notes[0]);
    expect(told).toMatchObject({ answer: { source: "f1" }, problems: ["f1 is not a number"] });
    expect(calls.map(({ model }) => model)).toEqual([use, use, escalate]);
  });
});

const use = MODELS.anthropic;

test("a long tool output is cut, stays JSON and says so", async () => {
  const run = () => ({ rows: Array.from({ length: 5000 }, (_, n) => `row ${n}`), total: 5000 });
  const tools = [defineTool({ name: "all", description: "All rows.", input: z.object({}), run })];
  const { session, server } = await setup({ use }, [call("all"), RIGHT]);
  await session.run(task({ tools }));
  const [result] = server.requests[1].results;
  expect(result).toMatchObject({ cut: expect.stringContaining("too long"), output: { total: 5000 } });
  expect(JSON.stringify(result).length).toBeLessThanOrEqual(8000);
});

test("runs at most 16 calls of a turn", async () => {
  const many = parallel(...Array(18).fill(call("profile", { column: "f1" })));
  const { session, server } = await setup({ use }, [many, RIGHT]);
  await session.run(task());
  expect(server.requests[1].results.filter(({ error }) => error)).toHaveLength(2);
});

test("a defect in a tool is thrown, not shown to the model", async () => {
  const run = () => JSON.parse("{");
  const tools = [defineTool({ name: "broken", description: "Fails.", input: z.object({}), run })];
  const { session } = await setup({ use }, [call("broken")]);
  await expect(session.run(task({ tools }))).rejects.toThrow(SyntaxError);
});

describe("the result cache", () => {
  test("serves a later session, although its stand-ins differ", async () => {
    const { session, server, stored } = await setup({ use }, [RIGHT]);
    const ask = (session) => session.run(task({ input: [session.showCell("Ann Miller", { pii: true }), "a@b.org"] }));
    await ask(session);
    const later = await open({ use }, server.env, stored);
    expect(await ask(later.session)).toEqual({ status: "done", result: { source: "f2" }, model: use, cached: true });
    expect(later.calls).toEqual([]);
  });

  test("is keyed by models, prompt, input, tools and send mode", async () => {
    const { session, server, stored } = await setup({ use }, () => RIGHT);
    const prompt = { name: "mapping", version: "3", text: "Edited." };
    for (const change of [{}, { input: 1 }, { tools: [] }, { prompt }]) await session.run(task(change));
    for (const change of [{ send: "names" }, { escalate: MODELS.openai }]) {
      await (await open({ use, ...change }, server.env, stored)).session.run(task());
    }
    expect([server.served, stored.size]).toEqual([6, 6]);
  });

  test("is not believed when its result no longer passes", async () => {
    const { session, stored } = await setup({ use }, [RIGHT, WRONG, RIGHT]);
    await session.run(task());
    const check = async ({ source }) => (source === "f1" ? [] : ["the rows have changed"]);
    expect(await session.run(task({ check }))).toMatchObject({ result: { source: "f1" }, cached: false });
    for (const key of stored.keys()) stored.set(key, "rubbish");
    expect(await session.run(task())).toMatchObject({ result: { source: "f2" }, cached: false });
  });
});
