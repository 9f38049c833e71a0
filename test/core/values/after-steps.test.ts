import { describe, expect, it } from "vitest";
import { emptyMemory } from "../../../src/core/settle/inquiry.js";
import { outcome, settle } from "./settle.js";

const beside = { fee: ["2,50", "17,25"] };
const rewrite = (pattern, as) => ({ op: "rewrite", rules: [{ pattern, as }] });

describe("a number that steps have written", () => {
  it.each([
    ["arithmetic", ["1234 g", "2500 g"], rewrite("^(\\d+) g$", "{number($1) / 1000}"), ["1.234", "2.5"]],
    ["arithmetic alone", ["1234 g", "2501 g"], rewrite("^(\\d+) g$", "{number($1) / 1000}"), ["1.234", "2.501"]],
    ["a template", ["1kg234", "2kg501"], rewrite("^(\\d+)kg(\\d+)$", "{$1}.{$2}"), ["1.234", "2.501"]],
    ["a replaced mark", ["1,234", "2,501"], { op: "replace", pattern: ",", with: "." }, ["1.234", "2.501"]],
    [
      "a lookup",
      ["low", "low"],
      { op: "lookup", values: [{ from: "low", to: "1.234" }], otherwise: "hold" },
      ["1.234", "1.234"],
    ],
  ])("by %s has a decimal point, whatever the file has", async (_, cells, step, values) => {
    for (const origin of ["pinned", "learnt"]) {
      const settled = await settle(cells, "decimal", { steps: [step], beside, origin, stated: { decimal: "," } });
      expect(settled).toMatchObject({ values, questions: [] });
      expect(settled.shown.size).toBe(0);
    }
  });

  it("stays so when its mapping is settled again", async () => {
    const cells = ["1234 g", "2501 g"];
    const first = await settle(cells, "decimal", { steps: [rewrite("^(\\d+) g$", "{$1 / 1000}")], beside });
    const { steps } = first.mapping.columns[0];
    expect(await outcome(cells, "decimal", { steps, beside })).toEqual(["1.234", "2.501"]);
  });

  it.each([{ op: "extract", pattern: "[\\d.,]+" }, rewrite("^(.*) kg$", "{$1}")])(
    "keeps the file's mark when $op only cuts it out",
    async (step) => {
      expect(await outcome(["1.234 kg", "2.501 kg"], "decimal", { steps: [step], beside })).toEqual(["1234", "2501"]);
    },
  );

  it("is asked about when only some cells are written, or an agent chose the mark", async () => {
    const lookup = { op: "lookup", values: [{ from: "flat", to: "1.250" }] };
    expect(await outcome(["flat", "3"], "decimal", { steps: [lookup], beside })).toMatch(/decimal mark/);
    const steps = [{ op: "replace", pattern: ",", with: "." }];
    expect(await outcome(["1,250", "3"], "decimal", { steps, origin: "proposed" })).toMatch(/decimal mark/);
  });
});

describe("the order of a date", () => {
  const cells = ["03/04/2024", "05/06/2024"];
  const monthFirst = { op: "date", formats: ["MM/DD/YYYY"] };

  it("is not the file's once steps have moved its parts", async () => {
    const steps = [rewrite("^(\\d+)/(\\d+)/(\\d+)$", "{$2}/{$1}/{$3}")];
    expect(await outcome(cells, "date", { steps, beside: { due: ["25/04/2024"] } })).toMatch(/day first/);
  });

  it("is proven by the user's examples", async () => {
    const examples = [{ input: "03/04/2024", output: "4 March" }];
    const steps = [monthFirst, { op: "format", as: "D MMMM" }];
    expect(await outcome(cells, "text", { steps, examples, origin: "proposed" })).toEqual(["4 March", "6 May"]);
  });

  it("is not proven by an agent's word, or by examples that fit both", async () => {
    const examples = [{ input: "03/03/2024", output: "2024-03-03" }];
    expect(await outcome(cells, "date", { steps: [monthFirst], examples, origin: "proposed" })).toMatch(/day first/);
  });

  it("is proven by an accepted fix, unless the source has shown the other", async () => {
    const fixes = [{ when: "ca .*", steps: [{ op: "extract", pattern: "\\d.*" }, monthFirst] }];
    expect(await outcome(cells, "date", { fixes })).toEqual(["2024-03-04", "2024-05-06"]);
    const memory = { ...emptyMemory(), shown: new Map([["dates /", new Set(["dmy"])]]) };
    expect(await outcome(cells, "date", { fixes, memory })).toEqual(["2024-04-03", "2024-06-05"]);
  });
});

describe("a time that a format step writes anew", () => {
  const cells = ["15.03.2024 08:30:00.1234567", "16.04.2024 17:45:00.7654321"];

  it.each([
    ["date", [{ op: "date" }, { op: "format", as: "YYYY-MM-[01]" }], ["2024-03-01", "2024-04-01"]],
    ["date", [{ op: "format", as: "YYYY-MM-[01]" }], ["2024-03-01", "2024-04-01"]],
    ["time", [{ op: "date" }, { op: "format", as: "HH:[00:00]" }], ["08:00:00", "17:00:00"]],
    ["integer", [{ op: "date" }, { op: "format", as: "YYYY" }], ["2024", "2024"]],
  ])("is not cut to fit %s", async (type, steps, values) => {
    expect(await outcome(cells, type, { steps })).toEqual(values);
  });
});
