import { expect, test } from "vitest";
import { pdf, png } from "../support/documents.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { inbox, invoice, money } from "./support.js";

/** Three senders, whose words `builtin` does not know. Each gives the page's lines. */
const LAYOUTS = [
  ({ number, date, rows, total }) => [
    ["Nordlys Kontor AS", "INVOICE"],
    "Strandgata 12, 9008 Tromsø",
    "",
    ["Bilag", number],
    ["Utstedt", date],
    "",
    ["Vare", "Stk", "Sats", "Linje"],
    ...rows,
    "",
    ["Til oppgjør", total],
  ],
  ({ number, date, rows, total }) => [
    "INVOICE",
    "Kestrel Freight Ltd",
    "Unit 9, Dock Road, Hull HU1 2AB",
    "",
    ["Docket", "Raised", "You owe"],
    [number, date, total],
    "",
    ["Leg", "Pallets", "Each", "Comes to"],
    ...rows,
    "",
    "Carriage is subject to our conditions.",
  ],
  ({ number, date, rows, total }) => [
    "Osprey Labs GmbH",
    "Hafenweg 3, 48155 Münster",
    "INVOICE",
    `Our file ${number}, written on ${date}`,
    "",
    ["Assay", "Runs", "Per run", "Together"],
    ...rows,
    "",
    `Kindly send us ${total} within thirty days.`,
  ],
];

function made(n) {
  const items = Array.from({ length: 1 + (n % 4) }, (_, i) => [
    `Article ${"KLMN"[i]}${n}`,
    2 + i,
    1037 + 211 * n + 59 * i,
  ]);
  const values = {
    number: `N-${7000 + n}`,
    date: `2025-0${1 + (n % 9)}-${13 + (n % 15)}`,
    rows: items.map(([text, count, price]) => [text, String(count), money(price), money(count * price)]),
    total: money(items.reduce((sum, [, count, price]) => sum + count * price, 0)),
  };
  return {
    ...values,
    vendor: ["Nordlys Kontor AS", "Kestrel Freight Ltd", "Osprey Labs GmbH"][n % 3],
    lines: LAYOUTS[n % 3](values),
  };
}

const textOf = ({ document }) => JSON.stringify(document).replaceAll("\\n", "\n");

/** What a model that reads well would answer. */
function answer(input, { vendor, number, date, rows, total }) {
  const lines = textOf(input).split(/\n|"/);
  const at = (printed, from = lines) => ({ printed, passage: from.find((line) => line.includes(printed)), page: 1 });
  return {
    fields: {
      ...{ vendor: at(vendor), invoice_number: at(number), issue_date: at(date) },
      total: at(
        total,
        lines.filter((line) => !line.includes("Article")),
      ),
    },
    items: rows.map(([text, quantity, unit_price, amount]) => ({
      description: at(text),
      quantity,
      unit_price,
      amount,
    })),
  };
}

test("50 invoices in 3 layouts need a model for at most 6, and the report says what each cost", async () => {
  const all = Array.from({ length: 50 }, (_, n) => made(n));
  const model = await scriptedModel(({ input }) =>
    submit(
      answer(
        input,
        all.find(({ number }) => textOf(input).includes(number)),
      ),
    ),
  );
  const space = await inbox({ env: model.env, model: { use: MODELS.anthropic } });
  for (const { number, lines } of all) space.put({ [`${number}.pdf`]: await pdf([lines]) });
  const report = await space.run();

  expect(report.status).toBe("success");
  expect(await space.rows("select vendor, invoice_number, issue_date, total from invoices order by 2")).toEqual(
    all.map(({ vendor, number, date, total }) => [vendor, number, date, total]),
  );
  expect(
    await space.rows(`select description, quantity, unit_price, amount from invoices_items join invoices using (document_id)
                       order by invoice_number, line_number`),
  ).toEqual(all.flatMap(({ rows }) => rows));
  const documents = report.files.flatMap(({ document }) => document ?? []);
  const paid = documents.filter(({ cost }) => cost.calls > 0);
  expect([documents.length, paid.length >= 3, paid.length <= 6]).toEqual([50, true, true]);
  expect(paid.reduce((sum, { cost }) => sum + cost.usd, 0)).toBeCloseTo(report.cost.usd);
  expect(await space.sluice.costs()).toMatchObject([{ calls: model.served }]);
});

test("an invented total is not loaded, and its document is not paid for again", async () => {
  const one = made(1);
  const model = await scriptedModel(({ input }) => {
    const { fields } = answer(input, one);
    return submit({ fields: { ...fields, total: { printed: "999.00", passage: "Total 999.00", page: 1 } } });
  });
  const space = await inbox({ env: model.env, model: { use: MODELS.anthropic, escalate: MODELS.openai } });
  expect(await space.run({ "a.pdf": await pdf([one.lines]) })).toMatchObject({
    status: "waiting",
    rows: { loaded: 0 },
  });
  expect(model.requests.map(({ protocol }) => protocol)).toEqual(["anthropic", "anthropic", "openai"]);
  expect((await space.question()).suggestion).toBeNull();
  expect(await space.run()).toMatchObject({ status: "waiting", cost: { calls: 0 } });
});

test("a sum that fails is repaired on the second try", async () => {
  const one = made(3);
  const model = await scriptedModel([
    ({ input }) => submit(answer(input, { ...one, rows: one.rows.slice(1) })),
    ({ input }) => submit(answer(input, one)),
  ]);
  const space = await inbox({ env: model.env, model: { use: MODELS.openai } });
  expect(await space.run({ "a.pdf": await pdf([one.lines]) })).toMatchObject({ status: "success", cost: { calls: 2 } });
  expect(JSON.stringify(model.requests[1].input.failed)).toContain("adds up to");
  expect(await space.count("invoices_items")).toBe(4);
});

test("a field of the user's own that builtin misses is asked of the model, once for a sender", async () => {
  const ordered = (n) => invoice(`A-${n}`).replace("Due date", `Viitteenne: TIL-${n}\nDue date`);
  const model = await scriptedModel([
    ({ input }) => {
      const order_number = { printed: "TIL-1", passage: "Viitteenne: TIL-1", page: 1 };
      return submit({ fields: { ...input.draft.fields, order_number }, keepDraftItems: true });
    },
  ]);
  const type = { fields: { order_number: {} } };
  const space = await inbox({ env: model.env, model: { use: MODELS.anthropic }, type });
  await space.run({ "a.txt": ordered(1), "b.txt": ordered(2) });
  expect(await space.column("select order_number from invoices order by 1")).toEqual(["TIL-1", "TIL-2"]);
});

test("a document that met an outage is given to the model by the next run", async () => {
  const one = made(2);
  let isDown = true;
  const model = await scriptedModel(({ input }) =>
    isDown ? { status: 401, error: { message: "no" } } : submit(answer(input, one)),
  );
  const space = await inbox({ env: model.env, model: { use: MODELS.anthropic } });
  const first = await space.run({ "a.pdf": await pdf([one.lines]), "b.txt": invoice("B-2") });
  expect([first.status, await space.invoices()]).toEqual(["waiting", ["B-2,30.00"]]);

  isDown = false;
  expect((await space.run()).status).toBe("success");
  expect([await space.count("invoices"), await space.sluice.review.list()]).toEqual([2, []]);
});

test("a picture goes to the vision model once, at the document's cost", async () => {
  const model = await scriptedModel(() => submit({ lines: invoice("A-1").split("\n") }));
  const space = await inbox({ env: model.env, model: { vision: MODELS.anthropic } });
  const { files, run } = await space.run({ "scan.png": png("INVOICE") });
  expect([files[0].document.cost.calls, await space.invoices()]).toEqual([1, ["A-1,30.00"]]);
  await space.sluice.replay(run);
  expect(model.served).toBe(1);
});
