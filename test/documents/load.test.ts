import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { docx, email, pdf } from "../support/documents.js";
import { s3Server } from "../support/s3-server.js";
import { inbox, invoice, invoiceLines, MINUTES, statuses, TICKET } from "./support.js";

const KEYED = { key: ["invoice_number"] };
const [PAPER, TONER, PENS] = [
  ["Copy paper", 2, 1250],
  ["Toner", 1, 7400],
  ["Pens", 10, 90],
];
const OWN_TABLES = `
  create table invoices (id serial primary key, invoice_number text unique not null, issued date not null, total numeric(10,2));
  create table lines (invoice_number text references invoices (invoice_number), description text, amount numeric,
                      constraint lines_amount_check check (amount < 500 or description is null))`;
const INTO_OWN = { ...KEYED, fields: { issue_date: { column: "issued" } }, items: { table: "lines" } };

test("documents of each format go to the table of their type, and a second run loads nothing", async () => {
  const space = await inbox({ types: { ticket: { table: "tickets" } } });
  const lines = invoiceLines("B-2", [TONER]);
  const report = await space.run({
    "a.pdf": await pdf([invoiceLines("A-1", [PAPER, PENS])]),
    "b.docx": await docx([...lines.slice(0, 4), lines.slice(5, 8), lines.slice(9, 11), lines.slice(12)]),
    "c.txt": invoice("C-3"),
    "d.txt": TICKET,
  });

  expect(report).toMatchObject({ status: "success", rows: { read: 8, loaded: 8 }, cost: { calls: 0 } });
  expect(await space.invoices()).toEqual(["A-1,40.80", "B-2,88.80", "C-3,30.00"]);
  expect(
    await space.rows(`select vendor, issue_date, due_date, currency, line_number, description, quantity, unit_price, amount
                        from invoices join invoices_items using (document_id) where invoice_number = 'A-1' order by 5`),
  ).toEqual([
    ["Harbour Paper Ltd", "2025-02-17", "2025-03-19", "EUR", "1", "Copy paper", "2", "12.50", "25.00"],
    ["Harbour Paper Ltd", "2025-02-17", "2025-03-19", "EUR", "2", "Pens", "10", "0.90", "9.00"],
  ]);
  expect(await space.rows("select ticket_number, opened_on, priority from tickets")).toEqual([
    ["4471", "2025-03-04", "High"],
  ]);
  expect(await space.run({ "copy.txt": invoice("C-3") })).toMatchObject({ status: "skipped", rows: { loaded: 0 } });
});

test("an encrypted or broken document is held with its reason, and the others go on", async () => {
  const space = await inbox();
  const whole = await pdf([invoiceLines("A-1")]);
  const report = await space.run({ "a.pdf": whole.subarray(0, 200), "b.txt": invoice("B-2"), "c.pdf": "" });

  expect(statuses(report)).toEqual({ "a.pdf": "failed", "b.txt": "success", "c.pdf": "failed" });
  expect(await space.invoices()).toEqual(["B-2,30.00"]);
  expect((await space.held()).map(({ reasons }) => reasons[0].message)).toEqual([
    expect.stringMatching(/PDF.*damaged|damaged.*PDF/),
    expect.stringContaining("empty"),
  ]);

  rmSync(join(space.dir, "inbox/c.pdf"));
  expect((await space.run({ "a.pdf": whole })).status).toBe("success");
  expect((await space.held()).map(({ file }) => file)).toEqual([expect.stringContaining("c.pdf")]);
});

test("a dry run tells what would load, and keeps nothing", async () => {
  const space = await inbox();
  const report = await space.run(
    { "a.txt": invoice("A-1"), "b.txt": invoice("B-2", [PAPER], { subtotal: 1 }) },
    { dryRun: true },
  );
  expect(statuses(report)).toEqual({ "a.txt": "success", "b.txt": "waiting" });
  expect(await space.rows("select to_regclass('invoices'), (select count(*) from sluice.documents)")).toEqual([
    [null, "0"],
  ]);
  expect(await space.sluice.review.list()).toEqual([]);
});

describe("an email", () => {
  const message = async (text) =>
    email({
      text,
      attachments: [
        { name: "a.pdf", bytes: await pdf([invoiceLines("A-1")]) },
        { name: "stock.csv", bytes: "sku,count\nP1,4\nP2,9\n" },
      ],
    });

  test("gives its documents to their types and its spreadsheet to the target, once", async () => {
    const space = await inbox({ target: { table: "stock" }, types: { ticket: { table: "tickets" } } });
    const report = await space.run({ "m.eml": await message("Hello,\n\nour invoice is attached.\n") });

    expect(statuses(report)).toEqual({ "m.eml": "skipped", "m.eml, a.pdf": "success", "m.eml, stock.csv": "success" });
    expect([await space.invoices(), await space.count("stock")]).toEqual([["A-1,30.00"], 2]);
    expect((await space.run({ "again.eml": await message("As sent before.") })).rows.loaded).toBe(0);
  });

  test("that is a ticket is loaded beside its attachment", async () => {
    const space = await inbox({ types: { ticket: { table: "tickets" } } });
    const attachments = [{ name: "a.txt", bytes: invoice("A-1") }];
    const text = "Priority: High\nStatus: Open\n\nWe were charged twice, and cannot sign in. Please help.";
    await space.run({ "m.eml": email({ subject: "Problem with our account", text, attachments }) });
    expect([await space.count("invoices"), await space.count("tickets")]).toEqual([1, 1]);
  });

  test("has its attachment loaded again after an undo, though the raw files are gone", async () => {
    const space = await inbox();
    const first = await space.run({ "m.eml": email({ attachments: [{ name: "a.txt", bytes: invoice("A-1") }] }) });
    await space.sluice.undo(first.run);
    await space.sluice.prune({ run: first.run });
    rmSync(join(space.env.SLUICE_HOME, "raw"), { recursive: true });
    await space.run();
    expect(await space.invoices()).toEqual(["A-1,30.00"]);
  });

  test("with a spreadsheet says that the pipeline has no table for it", async () => {
    const space = await inbox();
    const { files } = await space.run({ "m.eml": await message("Attached.") });
    expect(files.find(({ file }) => file.endsWith("csv"))).toMatchObject({
      status: "failed",
      message: expect.stringContaining("Give the pipeline a target"),
    });
    expect(await space.invoices()).toEqual(["A-1,30.00"]);
  });
});

describe("modes", () => {
  test("in an upsert a corrected invoice takes the place of the row and its items, and undo brings both back", async () => {
    const space = await inbox({ type: KEYED });
    await space.run({ "a.txt": invoice("A-1", [PAPER, PENS]), "b.txt": invoice("B-2", [TONER]) });
    const second = await space.run({ "a-corrected.txt": invoice("A-1", [PENS]) });

    expect([await space.invoices(), await space.items()]).toEqual([
      ["A-1,10.80", "B-2,88.80"],
      ["Pens", "Toner"],
    ]);
    await space.run({ "z-resent.txt": invoice("A-1", [PAPER, PENS]) });
    expect(await space.invoices()).toEqual(["A-1,10.80", "B-2,88.80"]);

    await space.sluice.undo(second.run);
    expect([await space.invoices(), await space.items()]).toEqual([
      ["A-1,40.80", "B-2,88.80"],
      ["Copy paper", "Pens", "Toner"],
    ]);
  });

  test("an invoice that loses to a later one by latestBy leaves that one's items alone", async () => {
    const space = await inbox({ type: { ...KEYED, latestBy: "issue_date" } });
    await space.run({ "a.txt": invoice("A-1", [TONER], { date: "2025-03-01" }), "b.txt": invoice("A-1", [PENS]) });
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,88.80"], ["Toner"]]);
  });

  test("an invoice that is answered late does not overwrite its correction", async () => {
    const space = await inbox({ type: KEYED });
    await space.run({ "a.txt": invoice("A-1", [PAPER], { subtotal: 5200 }) });
    await space.run({ "b.txt": invoice("A-1", [TONER]) });
    await space.sluice.review.answer((await space.question()).id, "load");
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,88.80"], ["Toner"]]);
  });

  test("a replace is the whole folder or nothing", async () => {
    const space = await inbox({ type: { mode: "replace" } });
    await space.run({ "a.txt": invoice("A-1", [PAPER]), "b.txt": invoice("B-2", [TONER]) });
    expect((await space.run()).status).toBe("skipped");

    rmSync(join(space.dir, "inbox/a.txt"));
    expect((await space.run({ "c.txt": invoice("C-3", [PENS], { subtotal: 1000 }) })).status).toBe("waiting");
    expect(await space.items()).toEqual(["Copy paper", "Toner"]);

    const { report } = await space.sluice.review.answer((await space.question()).id, "load");
    expect([await space.invoices(), await space.items()]).toEqual([
      ["B-2,88.80", "C-3,12.00"],
      ["Pens", "Toner"],
    ]);
    await space.sluice.undo(report.run);
    expect([await space.invoices(), await space.items()]).toEqual([
      ["A-1,30.00", "B-2,88.80"],
      ["Copy paper", "Toner"],
    ]);
  });

  test("a replace takes a document once, though the folder has it twice", async () => {
    const space = await inbox({ type: { mode: "replace" } });
    const report = await space.run({ "a.txt": invoice("A-1", [PAPER]), "copy.txt": invoice("A-1", [PAPER]) });
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,30.00"], ["Copy paper"]]);
    expect(statuses(report)).toEqual({ "a.txt": "success", "copy.txt": "skipped" });
  });

  test("items are tied to their document by its name, where that is the key", async () => {
    const space = await inbox({ type: { mode: "append", key: ["document_name"] } });
    await space.run({ "a.txt": invoice("A-1", [PAPER]) });
    expect(await space.items("invoices join invoices_items using (document_name)")).toEqual(["Copy paper"]);
  });

  test("in scd2 a forced document does not get its items twice", async () => {
    const space = await inbox({ type: { ...KEYED, mode: "scd2" } });
    await space.run({ "a.txt": invoice("A-1", [PAPER]) });
    const { run } = await space.run({}, { force: true });
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,30.00"], ["Copy paper"]]);
    await space.sluice.undo(run);
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,30.00"], ["Copy paper"]]);
  });

  test("in scd2 each version of an invoice keeps its own items", async () => {
    const space = await inbox({ type: { ...KEYED, mode: "scd2" } });
    await space.run({ "a.txt": invoice("A-1", [PAPER]) });
    await space.run({ "b.txt": invoice("A-1", [TONER]) });
    expect(
      await space.rows(
        "select description, _is_current from invoices join invoices_items using (document_id) order by 1",
      ),
    ).toEqual([
      ["Copy paper", "f"],
      ["Toner", "t"],
    ]);
  });
});

describe("a user's tables", () => {
  test("take the fields that they have columns for, and say which they lack", async () => {
    const space = await inbox({ ddl: OWN_TABLES, type: INTO_OWN });
    const { warnings } = await space.run({ "a.txt": invoice("A-1", [PAPER, PENS]) });
    const second = await space.run({ "b.txt": invoice("A-1", [TONER]) });

    expect(warnings).toContainEqual(expect.stringContaining("invoices has no column for vendor, due_date"));
    expect(await space.rows("select * from invoices join lines using (invoice_number)")).toEqual([
      ["A-1", "1", "2025-02-17", "88.80", "Toner", "74.00"],
    ]);
    await space.sluice.undo(second.run);
    expect(await space.items("lines")).toEqual(["Copy paper", "Pens"]);
  });

  test("get no invoice of which they refuse an item, until it is corrected in review", async () => {
    const space = await inbox({ ddl: OWN_TABLES, type: INTO_OWN });
    const report = await space.run({ "a.txt": invoice("A-1", [PAPER, ["Desk", 1, 60_000]]) });
    expect(report).toMatchObject({ status: "failed", rows: { loaded: 0, held: 1 } });
    expect([await space.count("invoices"), await space.count("lines")]).toEqual([0, 0]);

    const { id, question, suggestion } = await space.question();
    expect([question, suggestion]).toEqual([expect.stringContaining("lines_amount_check"), null]);
    await space.sluice.review.answer(id, "items.2.amount=700\nanyway");
    await space.sluice.review.answer((await space.question()).id, "items.2.amount=60\nanyway");
    expect(await space.column("select amount from lines order by 1")).toEqual(["25.00", "60"]);
    expect([await space.held(), await space.sluice.review.list()]).toEqual([[], []]);
  });

  test.each([
    [{ fields: { po: {} } }, 'invoices has no column "po"'],
    [{ ...INTO_OWN, fields: {} }, 'invoices requires "issued", and no field fills it'],
    [{ ...INTO_OWN, key: undefined }, "to tie items to their document"],
    [{ ...INTO_OWN, rules: [{ check: "totl > 0" }] }, "totl"],
  ])("are checked before any document is read: %j", async (type, words) => {
    const space = await inbox({ ddl: OWN_TABLES, type });
    await expect(space.run({ "a.txt": invoice("A-1") })).rejects.toThrow(words);
    expect(JSON.stringify(await space.sluice.check(space.path))).toContain(JSON.stringify(words).slice(1, -1));
  });
});

describe("what was loaded", () => {
  test("is explained by its passages", async () => {
    const space = await inbox({ type: KEYED });
    await space.run({ "a.txt": invoice("A-1") });
    const { output } = await space.json(["explain", "invoices", "A-1"]);
    expect(JSON.stringify(output)).toMatch(/Total +EUR 30.00/);
    expect((await space.cli(["explain", "invoices_items", "A-1", "1"])).stdout).toMatch(/a\.txt.*Copy paper/s);
  });

  test.each([{}, KEYED, { mode: "replace" }])("is replayed with a new field, once: %j", async (type) => {
    const space = await inbox({ type });
    const withOrder = (number, items) =>
      invoice(number, items).replace("Due date", `Cost centre: CC-${number}\nDue date`);
    const { run } = await space.run({ "a.txt": withOrder("1", [PAPER]), "b.txt": withOrder("2", [TONER, PENS]) });
    space.rewrite({ ...type, fields: { cost_centre: {} } });

    expect((await space.sluice.replay(run)).status).toBe("success");
    expect(await space.column("select cost_centre from invoices order by 1")).toEqual(["CC-1", "CC-2"]);
    expect(await space.items()).toEqual(["Copy paper", "Pens", "Toner"]);
    expect((await space.run()).status).toBe("skipped");
  });

  test("leaves none of its text after a purge, and is still not loaded twice", async () => {
    const space = await inbox({ type: { items: null } });
    const { run } = await space.run({ "a.txt": invoice("A-1", [["Confidential advice", 1, 100]]), "m.txt": MINUTES });
    for (const { id } of await space.sluice.review.list()) await space.sluice.review.reject(id);
    await space.sluice.prune({ run });

    const tables = await space.column("select tablename from pg_tables where schemaname = 'sluice'");
    for (const table of tables)
      expect(
        await space.column(`select t::text from sluice.${table} t where t::text ~ 'Confidential|Harbour|lavender'`),
      ).toEqual([]);
    expect(readdirSync(join(space.env.SLUICE_HOME, "raw")).length).toBeLessThan(2);
    expect([(await space.run()).status, await space.count("invoices")]).toEqual(["skipped", 1]);
  });

  test("counts for the freshness of the pipeline, whatever its type", async () => {
    const space = await inbox({ types: { ticket: { table: "tickets" } } });
    await space.run({ "t.txt": TICKET });
    expect(await space.sluice.quality("inbox")).toMatchObject({
      score: 100,
      freshness: { ageSeconds: expect.any(Number) },
    });
    expect((await space.sluice.exportPipeline(space.path)).mappings).toBe(0);
  });
});

test("documents in a bucket are downloaded once, also those that give no row", async () => {
  const s3 = await s3Server();
  const source = { s3: { ...s3.settings, files: "in/*" } };
  const space = await inbox({ env: s3.env, source, types: { ticket: { table: "tickets" } } });
  await s3.put("in/m.eml", email({ attachments: [{ name: "a.txt", bytes: invoice("A-1") }] }));
  await s3.put("in/t.txt", TICKET);
  const first = await space.run();
  expect([await space.count("invoices"), await space.count("tickets")]).toEqual([1, 1]);

  s3.requests.length = 0;
  expect([(await space.run()).status, s3.downloads()]).toEqual(["skipped", []]);
  await space.sluice.undo(first.run);
  rmSync(join(space.env.SLUICE_HOME, "raw"), { recursive: true });
  await space.run();
  expect([await space.count("invoices"), await space.count("tickets")]).toEqual([1, 1]);
});
