import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { createProgram } from "../../src/cli/program.js";
import { pipelineSchema } from "../../src/spec/pipeline.js";
import { blocks, PAGES, ROOT, textOf } from "../support/docs.js";
import { CLI, csv, workspace } from "../support/workspace.js";

it("every example of a pipeline file, or of a part of one, is valid", () => {
  const base = { version: 1, name: "t", target: { table: "t" } };
  /** Where an example that is no top-level part belongs. */
  const placed = (part) =>
    Array.isArray(part)
      ? { mappings: [{ columns: part }] }
      : part.auth
        ? { source: { rest: { url: "https://api.example", ...part } } }
        : part;
  const examples = PAGES.filter((page) => page !== "docs/evals.md").flatMap((page) => blocks(page, "yaml"));
  expect(examples.length).toBeGreaterThan(20);
  for (const code of examples) {
    // A part may show several ways to write one setting.
    const part = placed(parse(code.replace(/\$\{\w+_URL\}/g, "https://example.com"), { uniqueKeys: false }));
    const whole = part.version ? part : { ...base, ...part, target: { ...base.target, ...part.target } };
    expect(pipelineSchema.safeParse(whole).error, code).toBeUndefined();
  }
});

it("every command and flag that a page shows exists", () => {
  const shown = PAGES.flatMap((page) => [
    ...blocks(page, "sh").flatMap((code) => code.match(/(?<=^(?:npx )?|&& )sluice [^#|>&\n]*/gm) ?? []),
    ...(textOf(page).match(/(?<=`(?:npx )?)sluice [a-z][^`]*(?=`)/g) ?? []),
  ]);
  expect(shown.length).toBeGreaterThan(100);
  const program = createProgram();
  for (const line of shown) {
    const [, ...words] = line.trim().split(/\s+/);
    const named = (parent, word) => parent.commands.find((each) => each.name() === word);
    const command = named(program, words[0]);
    expect(command, line).toBeDefined();
    const inner = named(command, words[1]) ?? named(command, "list");
    const flags = [program, command, inner].flatMap((each) => each?.options.map(({ long }) => long) ?? []);
    for (const flag of words.filter((word) => /^--[a-z]/.test(word)))
      expect([...flags, "--help"], line).toContain(flag);
  }
});

it("the README's output is what the example prints", async () => {
  const space = await workspace();
  cpSync(join(ROOT, "fixtures"), space.dir, { recursive: true, filter: (path) => !path.endsWith(".sluice") });
  const printed = (await space.cli(["run", "orders.yaml"])).stdout.split("\n");
  const lines = /\n```\n(drops\/.*?)```/s.exec(textOf("README.md"))[1].split("\n");
  expect(lines.filter((line) => !printed.includes(line))).toEqual([]);

  expect((await space.cli(["run", "documents.yaml"])).status).toBe(3);
  expect(await space.column("select invoice_number from invoices order by 1")).toEqual(["HP-1041", "HP-1077"]);
});

it("the commands for onboarding, loading, exporting and explaining run as they are written", async () => {
  const space = await workspace(`
    create schema sales;
    create table sales."Orders 2026" as select 1 as id;
    create table orders (id text primary key, region text, amount numeric);
    create table payments (ref int, day date)`);
  const orders = (first) => csv("id,region,amount", 9, (n) => `AC-${first + n},${n % 2 ? "North" : "South"},${n}.50`);
  space.write("drops/orders-2024-03.csv", orders(1000));
  space.write("orders.csv", orders(2000));
  const { run } = await space.load("ref,day\n77,2026-03-01\n", { table: "payments" });
  await space.sluice.export("payments", { output: join(space.dir, "prices.xlsx") });

  const examples = [
    blocks("docs/onboarding.md", "sh")[0],
    ...["loading", "export", "undo"].flatMap((page) => blocks(`docs/${page}.md`, "sh")),
  ];
  const script = `sluice() { "${process.execPath}" "${CLI}" "$@"; }\n${examples.join("").replace(/\bRUN\b/, `${run} --yes`)}`;
  const { status, stderr } = spawnSync("bash", ["-ec", script], { cwd: space.dir, env: space.env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect([await space.count("orders"), await space.count("sales.orders")]).toEqual([18, 9]);
});

it("the example of the library runs", async () => {
  const space = await workspace();
  space.write("people.csv", "id,name\n1,Ana\n2,Bo\n");
  space.write("example.mjs", blocks("docs/commands.md", "js")[0]);
  mkdirSync(join(space.dir, "node_modules"));
  symlinkSync(ROOT, join(space.dir, "node_modules/sluice-etl"));
  const { stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd: space.dir,
    env: space.env,
    encoding: "utf8",
  });
  expect({ stdout, stderr }).toEqual({ stdout: "2\n", stderr: "" });
});
