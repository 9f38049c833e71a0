import { describe, expect, it } from "vitest";
import { openModels, openVisionModel } from "../../src/models/session.js";
import { readDocument } from "../../src/run/documents/read-document.js";
import { save } from "../formats/read-file.js";
import { pdf, png } from "../support/documents.js";
import { httpError, MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { ALL, RIGHT, task } from "./setup.js";

const PICTURE = png("TOTAL 12.50", { width: 400, height: 120 });
const READ = submit({ lines: ["Mail ana@shop.example", "Total  ⟦12.50⟧"] });
const prices = Object.fromEntries(ALL.map((name) => [name, { input: 1, output: 5 }]));

async function setup(settings, script) {
  const server = await scriptedModel(script);
  const [calls, stored] = [[], new Map()];
  const options = {
    settings: { prices, ...settings },
    env: server.env,
    ledger: { book: async (call) => void calls.push(call) },
    cache: { get: async (key) => stored.get(key), set: async (key, value) => void stored.set(key, value) },
    purse: {},
  };
  const vision = await openVisionModel(options);
  const read = async (bytes) => (await readDocument(save(await bytes), { vision })).text;
  return { server, calls, options, read };
}

describe.each(ALL)("%s", (vision) => {
  it("is sent the picture, and its doubts are kept", async () => {
    const { server, read } = await setup({ vision }, [READ]);
    expect(await read(PICTURE)).toEqual({
      format: "image",
      pages: ["Mail ana@shop.example\nTotal  12.50\n"],
      readBy: vision,
      doubtful: [{ page: 1, start: 29, end: 34 }],
      warnings: [],
    });
    expect(server.requests).toMatchObject([
      { input: { page: 1 }, images: [`data:image/png;base64,${PICTURE.toString("base64")}`] },
    ]);
  });

  it("is booked without the picture or the personal data in it", async () => {
    const { calls, read } = await setup({ vision }, [READ]);
    await read(PICTURE);
    expect(calls).toMatchObject([
      { stage: "extract", agent: "vision", model: vision, inputTokens: 1000, outputTokens: 100, usd: 0.0015 },
    ]);
    const booked = JSON.stringify(calls);
    expect(booked).toContain("a picture of 400 by 120 pixels");
    expect(booked).not.toContain(PICTURE.toString("base64"));
    expect(booked).not.toContain("ana@shop.example");
  });

  it("is asked once for each picture", async () => {
    const { calls, read } = await setup({ vision }, [READ, submit({ lines: ["Other"] })]);
    expect(await read(PICTURE)).toEqual(await read(PICTURE));
    expect(calls).toHaveLength(1);
    expect((await read(png("TOTAL 13.50", { width: 400, height: 120 }))).pages).toEqual(["Other\n"]);
  });

  it("stops within the budget, and gives no part of the document", async () => {
    const { calls, read } = await setup({ vision, budgetUsd: 0.02 }, () => ({ ...READ, usage: { input: 4500 } }));
    const pages = ["1", "2", "3", "4", "5"].map((text) => png(text, { width: 100, height: 100 }));
    await expect(read(pdf(pages))).rejects.toMatchObject({
      code: "model",
      retryable: true,
      message: expect.stringMatching(/budget/),
    });
    expect(calls.length).toBeGreaterThan(0);
    expect(calls.reduce((sum, { usd }) => sum + usd, 0)).toBeLessThanOrEqual(0.02);
  });

  it("is refused under send: names", async () => {
    await expect(setup({ vision, send: "names" }, [])).rejects.toMatchObject({ code: "usage", place: "model.vision" });
  });

  it("mends a mark that is not closed, with the picture still in view", async () => {
    const { server, read } = await setup({ vision }, [submit({ lines: ["Total ⟦12.50"] }), READ]);
    expect((await read(PICTURE)).doubtful).toHaveLength(1);
    expect(server.requests[1].results[0].problems).toEqual([expect.stringMatching(/Line 1/)]);
    expect(server.requests[1].images).toHaveLength(1);
  });
});

const vision = MODELS.anthropic;

it("sends only the pages that are scans", async () => {
  const { server, read } = await setup({ vision }, [submit({ lines: ["Two"] })]);
  expect((await read(pdf([["One"], PICTURE, ["Three"]]))).pages).toEqual(["One\n", "Two\n", "Three\n"]);
  expect((await read(pdf([["No picture"]]))).readBy).toBeNull();
  expect(server.requests.map(({ input }) => input)).toEqual([{ page: 2 }]);
});

it("takes no other model for the vision model", async () => {
  const { options } = await setup({ use: vision, escalate: MODELS.openai }, []);
  expect(await openVisionModel(options)).toBeNull();
});

it("sends nothing through a session that may send no values", async () => {
  const { server, options } = await setup({ use: vision, send: "names" }, []);
  await expect(readDocument(save(PICTURE), { vision: await openModels(options) })).rejects.toThrow(/send: names/);
  expect(server.requests).toEqual([]);
});

it("spends from the same budget as the run's other model", async () => {
  const script = [{ ...RIGHT, usage: { input: 15_000 } }];
  const { server, options, read } = await setup({ use: vision, vision, budgetUsd: 0.02 }, script);
  expect(await (await openModels(options)).run(task())).toMatchObject({ status: "done" });
  await expect(read(PICTURE)).rejects.toThrow(/budget/);
  expect(server.requests).toHaveLength(1);
});

it("says why the model gave up, and that a blank picture has no text", async () => {
  const { read } = await setup({ vision }, [submit({ lines: [] }), httpError(400, { message: "no images here" })]);
  await expect(read(png())).rejects.toMatchObject({
    code: "input",
    message: expect.stringMatching(/no text was found/),
  });
  await expect(read(PICTURE)).rejects.toMatchObject({
    code: "model",
    message: expect.stringMatching(/no images here/),
  });
});
