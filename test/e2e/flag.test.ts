import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { flagTable } from "../../src/agents/quality/flag.js";
import { Context } from "../../src/run/context.js";
import { withTable } from "../../src/run/read-file.js";
import { openLoneAgent } from "../../src/run/study/lone-agent.js";
import { httpError, MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";

const ODD = { 10: "Hamburgg", 20: "Hamburgg", 30: "Homburg" };
const TOWNS = csv("id,town,email", 200, (n) => `${n},${ODD[n] ?? "Hamburg"},buyer${n}@example.com`);
/** 120 causes, of two cells each. */
const MANY = csv("id,name", 240, (n) => `${n},RenÃ©e ${n % 120}`);

const verdicts =
  (judge = () => ({ wrong: true })) =>
  ({ input }) =>
    submit({ verdicts: input.suspects.map((suspect) => ({ id: suspect.id, ...judge(suspect) })) });

async function flagWith(script, content, name = MODELS.anthropic) {
  const model = await scriptedModel(script);
  const space = await workspace("", { env: model.env });
  const { output, status } = await space.json(["flag", space.write("a.csv", content), "--model", name]);
  expect(status).toBe(0);
  return { model, output };
}

it("lists flags as JSON, or by cause, and leaves the file as it is", async () => {
  const space = await workspace();
  const file = space.write("a.csv", `Towns of buyers\n\n${TOWNS}`);
  const { output } = await space.json(["flag", file]);
  expect(output).toMatchObject({
    rows: 200,
    cost: { calls: 0, usd: 0 },
    flags: [{ row: 10 }, { row: 20 }, { row: 30 }],
  });
  expect(output.flags[0]).toEqual({
    row: 10,
    line: 13,
    column: "town",
    value: "Hamburgg",
    kind: "typo",
    reason: '"Hamburgg" is rare, and looks like a typo of the frequent "Hamburg".',
    suggestion: "Hamburg",
  });
  expect((await space.cli(["flag", file])).stdout).toContain('"Hamburgg" -> "Hamburg", lines 13 and 23');
  expect(readFileSync(file, "utf8")).toContain(TOWNS);
  expect(await space.json(["flag", "none.csv"])).toMatchObject({ output: { status: "failed" } });
});

const rowOf = (id, town) => ({ id, town, email: expect.not.stringContaining("example") });

describe("with a model", () => {
  it.each(Object.values(MODELS))("%s judges each distinct suspect once", async (name) => {
    const judge = ({ value }) =>
      value === "Homburg" ? { wrong: false } : { wrong: true, reason: "A doubled letter." };
    const { model, output } = await flagWith([verdicts(judge)], TOWNS, name);
    expect(model.requests[0].input.suspects).toEqual([
      {
        id: 1,
        column: "town",
        value: "Hamburgg",
        row: rowOf("10", "Hamburgg"),
        kind: "typo",
        cells: 2,
        suggestion: "Hamburg",
      },
      {
        id: 2,
        column: "town",
        value: "Homburg",
        row: rowOf("30", "Homburg"),
        kind: "typo",
        cells: 1,
        suggestion: "Hamburg",
      },
    ]);
    expect(output.flags).toMatchObject(
      [10, 20].map((row) => ({ row, reason: "A doubled letter.", suggestion: "Hamburg" })),
    );
    expect(output.cost.calls).toBe(1);
  });

  it("asks again for missing and unknown ids", async () => {
    const { model, output } = await flagWith([submit({ verdicts: [{ id: 9, wrong: false }] }), verdicts()], TOWNS);
    expect(model.requests[1].results[0].problems.join(" ")).toMatch(/no verdict: 1, 2.*not asked about: 9/);
    expect(output.flags).toHaveLength(3);
  });

  it("works in batches, and keeps builtin's flags from the one that fails", async () => {
    const { model, output } = await flagWith([verdicts(() => ({ wrong: false })), httpError(401)], MANY);
    expect(model.requests.map(({ input }) => input.suspects.length)).toEqual([50, 50]);
    expect(output.flags).toHaveLength(140);
    expect(output.warnings.join()).toMatch(/flags of 70 causes are builtin's\. The model anthropic/);
  });

  it("sends stand-ins for personal values, and nothing of a healthy file", async () => {
    const { model, output } = await flagWith([verdicts()], TOWNS.replace("buyer5@", "test@"));
    expect(model.sent).not.toMatch(/(?:test|buyer\d+)@example/);
    expect(output.flags[0]).toMatchObject({ row: 5, value: "test@example.com" });
    expect((await flagWith([], csv("id", 50, String))).output.cost.calls).toBe(0);
  });

  it("keeps a personal column's suspects from the model", async () => {
    const { env } = await scriptedModel([]);
    const { session } = await openLoneAgent(new Context({ env }), { model: MODELS.anthropic });
    const file = (await workspace()).write("a.csv", TOWNS);
    const { suspects } = await withTable(file, {}, (table) => flagTable(table, session, new Set(["town"])));
    expect(suspects).toHaveLength(2);
  });
});

it("scores flags in the errors suite", async () => {
  const space = await workspace();
  space.write("cases/errors/towns/dirty.csv", TOWNS);
  space.write("cases/errors/towns/clean.csv", TOWNS.replaceAll("Hamburgg", "Hamburg"));
  const [suite] = (await space.json(["eval", "errors", "--data", "cases"])).output.suites;
  expect(suite.score).toBeCloseTo(0.8);
  expect(suite.results[0].differences).toMatchObject([{ kind: "false flag", place: "row 30, town" }]);
});
