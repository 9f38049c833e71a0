import { PDFDocument, rgb } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { email, pdf } from "../support/documents.js";
import { inbox, invoice, invoiceLines, MINUTES, statuses } from "./support.js";

const [PAPER, TONER] = [
  ["Copy paper", 2, 1250],
  ["Toner", 1, 7400],
];

describe("a document that fails a check", () => {
  const short = invoice("A-1", [PAPER, TONER], { subtotal: 9000 });

  test("waits, is asked about once, and is not loaded by --yes or by accepting", async () => {
    const space = await inbox();
    await space.run({ "a.txt": short });
    const report = await space.run({}, { yes: true });
    expect(report).toMatchObject({ status: "waiting", rows: { loaded: 0, blocked: 1 } });

    const { id, question, suggestion, stage } = await space.question();
    expect({ question, suggestion, stage }).toEqual({
      question: expect.stringMatching(/a\.txt.*adds up to 99(\.00)?, but subtotal is 90.00/),
      suggestion: null,
      stage: "extract",
    });
    await expect(space.sluice.review.accept(id)).rejects.toThrow("no suggestion");
    const { document } = await space.sluice.review.show(id);
    const { span, value } = document.fields.find(({ name }) => name === "total");
    expect([value, document.pages[0].slice(span.start, span.end)]).toEqual([
      "108.00",
      expect.stringContaining("108.00"),
    ]);
  });

  test("takes only corrections that hold, unless the reviewer insists", async () => {
    const space = await inbox();
    await space.run({ "a.txt": short });
    const answer = async (...values) => space.cli(["review", "answer", String((await space.question()).id), ...values]);
    const { id } = await space.question();

    await expect(space.sluice.review.answer(id, "totl=1")).rejects.toThrow('no field "totl"');
    await expect(space.sluice.review.answer(id, "total=lots")).rejects.toThrow("lots");
    await expect(space.sluice.review.answer(id, "total=")).rejects.toThrow("total");
    await expect(space.sluice.review.answer(id, "vendor=Harbour")).rejects.toMatchObject({
      code: "contested",
      remedy: expect.stringContaining("anyway"),
    });
    expect(await answer("items.3.description=Discount", "items.3.amount=-9.00")).toMatchObject({ status: 0 });
    expect([await space.invoices(), await space.items()]).toEqual([
      ["A-1,108.00"],
      ["Copy paper", "Discount", "Toner"],
    ]);
    expect([(await space.run()).status, await space.sluice.review.list()]).toEqual(["skipped", []]);
  });

  test("does not get back a field that the reviewer emptied when its type changes", async () => {
    const space = await inbox({ type: { rules: [{ check: "due_date < issue_date" }] } });
    await space.run({ "a.txt": invoice("A-1", [PAPER]) });
    const { report } = await space.sluice.review.answer((await space.question()).id, "due_date=");
    space.rewrite({ fields: { cost_centre: {} } });

    expect((await space.sluice.replay(report.run)).status).toBe("waiting");
    expect((await space.question()).question).toContain('had approved "" for due_date');
    expect(await space.column("select due_date from invoices")).toEqual([null]);
  });

  test("does not lose its correction unasked when a change to its type is taken back", async () => {
    const space = await inbox();
    const { run } = await space.run({ "a.txt": invoice("A-1", [PAPER]) });
    space.rewrite({ rules: [{ check: "due_date > '2025-04-01'" }] });
    await space.sluice.replay(run);
    const { report } = await space.sluice.review.answer((await space.question()).id, "due_date=2025-04-19");
    space.rewrite({});

    expect((await space.sluice.replay(report.run)).status).toBe("waiting");
    expect(await space.column("select due_date from invoices")).toEqual(["2025-04-19"]);
  });

  test("stays out once it is rejected, until it is forced", async () => {
    const space = await inbox();
    await space.run({ "a.txt": short });
    await space.sluice.review.reject((await space.question()).id, { by: "kim" });
    const { status, files } = await space.run();
    expect([status, files[0].message]).toEqual(["skipped", expect.stringContaining("kim turned it away")]);
    expect(await space.sluice.review.list()).toEqual([]);

    expect((await space.run({}, { force: true })).status).toBe("waiting");
    await space.sluice.review.answer((await space.question()).id, "load");
    expect(await space.invoices()).toEqual(["A-1,108.00"]);
  });

  test("can be answered on a machine that never had the file", async () => {
    const space = await inbox();
    await space.run({ "m.eml": email({ attachments: [{ name: "a.txt", bytes: short }] }) });
    const env = { SLUICE_HOME: `${space.dir}/elsewhere` };
    expect(await space.cli(["review", "answer", String((await space.question()).id), "load"], { env })).toMatchObject({
      status: 0,
    });
    expect(await space.invoices()).toEqual(["A-1,108.00"]);
  });

  test("is loaded once when two people answer at the same time", async () => {
    const space = await inbox();
    await space.run({ "a.txt": short });
    const { id } = await space.question();
    await Promise.allSettled([1, 2].map(() => space.sluice.review.answer(id, "load")));
    expect([await space.invoices(), await space.items()]).toEqual([["A-1,108.00"], ["Copy paper", "Toner"]]);
  });
});

test("one answer about a sender's date order frees its other invoices, and holds for later ones", async () => {
  const space = await inbox();
  const dated = (number, day) => invoice(number, [PAPER], { date: `0${day}/02/2025`, due: `0${day + 1}/03/2025` });
  await space.run({ "a.txt": dated("A-1", 1), "b.txt": dated("A-2", 1).replaceAll("01/02", "01/01") });
  await space.run({ "c.txt": dated("A-3", 1) });
  const [first] = await space.sluice.review.list();
  expect(await space.sluice.review.list()).toHaveLength(3);

  await space.sluice.review.answer(first.id, "issue_date=2025-02-01");
  expect(await space.sluice.review.list()).toEqual([]);
  await space.run({ "d.txt": dated("A-4", 1) });
  expect((await space.rows("select issue_date, due_date from invoices order by invoice_number")).map(String)).toEqual([
    "2025-02-01,2025-03-02",
    "2025-01-01,2025-03-02",
    "2025-02-01,2025-03-02",
    "2025-02-01,2025-03-02",
  ]);
});

test("a document with a page that could not be read waits", async () => {
  const whole = await PDFDocument.load(await pdf([invoiceLines("A-1"), []]));
  for (let n = 0; n < 30; n++) whole.getPage(1).drawCircle({ x: 15 * n, y: 700, size: 4, color: rgb(0, 0, 0) });
  const space = await inbox();
  expect((await space.run({ "a.pdf": await whole.save() })).status).toBe("waiting");
  expect((await space.question()).question).toContain("Page 2 is a drawing");
});

describe("a document of no sure type", () => {
  const untitled = invoice("A-1").replace("INVOICE", "PRO FORMA");

  test("is a question, whose answer loads it", async () => {
    const space = await inbox({ documents: { threshold: 1 } });
    expect((await space.run({ "a.txt": invoice("A-1") })).status).toBe("waiting");
    const { id, stage, options } = await space.question();
    expect({ stage, options }).toEqual({ stage: "classify", options: ["invoice", "none"] });

    await expect(space.sluice.review.answer(id, "receipt")).rejects.toThrow("invoice");
    await space.sluice.review.answer(id, "invoice");
    expect([await space.invoices(), await space.sluice.review.list()]).toEqual([["A-1,30.00"], []]);
  });

  test("is not loaded as an invoice, nor asked about after a no", async () => {
    const space = await inbox();
    const first = await space.run({ "m.txt": MINUTES, "p.txt": untitled });
    expect(first.rows.loaded).toBe(0);
    for (const { id } of await space.sluice.review.list()) await space.sluice.review.answer(id, "none");
    expect(statuses(await space.run())).toEqual({ "m.txt": "skipped", "p.txt": "skipped" });
    expect(await space.sluice.review.list()).toEqual([]);
  });
});

describe("a spot check", () => {
  test("is queued for the first use of a template", async () => {
    const space = await inbox({ documents: { audit: 1e-9 } });
    await space.run({ "a.txt": invoice("A-1"), "b.txt": invoice("A-2"), "c.txt": invoice("A-3") });
    expect((await space.question()).question).toMatch(/spot check.*b\.txt/);
  });

  test("is queued for the given share of documents, which load all the same", async () => {
    const space = await inbox({ type: { items: null }, documents: { audit: 0.25 } });
    const files = Object.fromEntries(Array.from({ length: 24 }, (_, n) => [`${n}.txt`, invoice(`A-${n}`)]));
    expect(await space.run(files)).toMatchObject({ status: "success", rows: { loaded: 24 } });
    const { length } = await space.sluice.review.list();
    expect([length > 1, length < 12]).toEqual([true, true]);
  });

  test.each([{}, { key: ["invoice_number"] }])(
    "corrects the loaded row, and names the runs to replay: %j",
    async (type) => {
      const space = await inbox({ type, documents: { audit: 1 } });
      await space.run({ "a.txt": invoice("A-1") });
      await space.run({ "b.txt": invoice("A-2", [TONER]) });
      const third = await space.run({ "c.txt": invoice("A-3") });
      const [a, b] = await space.sluice.review.list();

      expect((await space.sluice.review.accept(a.id)).report).toBeNull();
      await expect(space.sluice.review.reject(b.id)).rejects.toThrow("its rows are in the table");
      const { replay } = await space.sluice.review.answer(b.id, "invoice_number=B-2\nitems.1.description=Ink");
      expect([await space.invoices(), await space.items()]).toEqual([
        ["A-1,30.00", "A-3,30.00", "B-2,88.80"],
        ["Copy paper", "Copy paper", "Ink"],
      ]);
      expect(replay).toEqual([third.run]);
      expect((await space.sluice.quality(space.path)).spotChecks).toEqual({ answered: 2, right: 1 });
      expect((await space.run()).status).toBe("skipped");
    },
  );
});
