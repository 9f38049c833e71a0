import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extractDocument } from "../../../src/agents/extract/agent.js";
import { draftExtraction } from "../../../src/agents/extract/builtin/draft.js";
import { documentType } from "../../../src/core/documents/document-type.js";
import { READY_MADE } from "../../../src/spec/document-settings.js";

const textOf = (...pages) => ({ format: "text", pages, readBy: null, doubtful: [], warnings: [] });
const valuesOf = (row) => Object.fromEntries(Object.entries(row).map(([name, { value }]) => [name, value]));

async function read(name, page, settings = {}) {
  const type = documentType(name, { table: name, ...settings });
  const task = { text: textOf(page), type, templates: [], spelling: {}, now: "2025-12-01 00:00:00" };
  const { fields, items, problems } = (await extractDocument(task, null)).reading;
  return { ...valuesOf(fields), items: items.map(valuesOf), doubts: problems.map(({ message }) => message).join(" ") };
}

const line = (label, ...numbers) => label.padEnd(30) + numbers.map((number) => number.padStart(12)).join("");
const sums = (...pairs) =>
  pairs.map(([label, amount]) => line("", "", "").slice(label.length) + label + amount.padStart(12));
const SUMS = [
  ["Subtotal", "100.00"],
  ["VAT 20%", "20.00"],
  ["Total", "£120.00"],
];

function invoice({
  head = ["Tarn Tools Ltd", "3 Mill Lane, Derby DE1 3AF", "sales@tarn.example"],
  title = "INVOICE",
  facts = [],
  buyer = ["Bill to:", "Ashby Foods Ltd"],
  rows = [line("Spanner", "4", "25.00", "100.00")],
  totals = SUMS,
  foot = "",
} = {}) {
  const heading = line("Description", "Qty", "Price", "Amount");
  const known = ["Invoice no: 812", "Invoice date: 14 March 2025"];
  const blocks = [head, [title], [...facts, ...known], buyer, [heading, ...rows], sums(...totals), [foot]];
  return blocks.map((block) => block.join("\n")).join("\n\n");
}

describe("an invoice", () => {
  const plain = { vendor: "Tarn Tools Ltd", invoice_number: "812", issue_date: "2025-03-14", total: "120.00" };

  test("is read whole", async () => {
    expect(await read("invoice", invoice())).toEqual({
      ...plain,
      currency: "GBP",
      subtotal: "100.00",
      tax: "20.00",
      items: [{ description: "Spanner", quantity: "4", unit_price: "25.00", amount: "100.00" }],
      doubts: "",
    });
  });

  test.each([
    ["an order's number and date", { facts: ["Order no: 5531", "Order date: 2 March 2025"] }],
    ["the invoice that it replaces", { facts: ["Replaces invoice no: 790"] }],
    ["a deposit", { totals: [...SUMS, ["Deposit paid", "50.00"], ["Amount due", "£70.00"]] }],
    ["an older debt", { totals: [...SUMS, ["Previous balance", "30.00"], ["Total due", "£150.00"]] }],
    ["another matter's due date", { foot: "Next service due 14 September 2025" }],
    ["a discount for paying early", { foot: "Take a 2% discount if paid by 24 March 2025." }],
  ])("is not misled by %s", async (_, change) => {
    const found = await read("invoice", invoice(change));
    expect(found).toMatchObject({ ...plain, doubts: "" });
    expect(found.due_date).toBeUndefined();
  });

  test.each([
    [{ title: "CREDIT NOTE" }, /no minus sign/],
    [{ title: "PRO FORMA INVOICE No. 812" }, /no valid invoice/],
    [{ title: "INVOICE - CANCELLED" }, /no valid invoice/],
    [{ title: "SECOND REMINDER" }, /reminder/],
    [{ foot: "Page 1 of 2" }, /ends with page 1 of 2/],
    [{ totals: [...SUMS.slice(0, 2), ["Total", "£210.00"]] }, /do not make "210.00"/],
    [{ rows: [line("Spanner", "3", "25.00", "100.00")] }, /"3" times "25.00"/],
    [{ facts: ["Invoice no: 813"] }, /could be "813" or "812"/],
    [{ head: ["Ashby Foods Ltd", "12 Station Road, Ely CB7 4AA", "VAT no 1122"], buyer: [] }, /only its place/],
  ])("goes to review with %j", async (change, doubt) => {
    expect((await read("invoice", invoice(change))).doubts).toMatch(doubt);
  });

  test("shares out descriptions around centred figures, and doubts what it cannot share out", async () => {
    const figures = (text) => line(text, "2", "25.00", "50.00");
    const rows = ["Spanner", figures(""), "chrome", "Saw", figures("fine teeth"), "with case"];
    const { items, doubts } = await read("invoice", invoice({ rows }));
    expect(items.map(({ description }) => description)).toEqual(["Spanner chrome", "Saw fine teeth with case"]);
    expect(doubts).toBe("");
    const sections = ["Tools", figures("Spanner"), "Labour", figures("Fitting")];
    expect((await read("invoice", invoice({ rows: sections }))).doubts).toMatch(/which item each line/);
  });

  test("takes shipping as an item where only that makes the items add up", async () => {
    const totals = [SUMS[0], ["Shipping", "8.00"], ["Total", "£108.00"], ["Includes VAT", "18.00"]];
    const found = await read("invoice", invoice({ totals }));
    expect(found).toMatchObject({ tax: "18.00", items: [{}, { description: "Shipping", amount: "8.00" }], doubts: "" });
  });

  test("has a user's fields by their names and labels, which are never patterns", async () => {
    const fields = { po_number: {}, cost_centre: { labels: ["Dept (a+)"] } };
    const found = await read("invoice", invoice({ facts: ["Your order no: P-77", "Dept (a+): Kitchen"] }), { fields });
    expect(found).toMatchObject({ po_number: "P-77", doubts: "" });
    expect(found.cost_centre).toBe("Kitchen");
  });
});

describe("a receipt", () => {
  const receipt = (...lines) =>
    read("receipt", ["OAK DELI", "5 Oak St", "Erie, PA 16501", "", "03/19/2025 12:10", ...lines].join("\n"));

  test.each([
    [["Total  11.86", "Cash  20.00", "Change due  8.14"], "11.86"],
    [["Total  12.93", "Rounding  0.02", "Net total  12.95"], "12.95"],
    [["Total  40.00", "Tip  8.00", "Amount charged  48.00"], "48.00"],
    [["Total  40.00", "Suggested tip:", "20% Tip 8.00  Total 48.00"], "40.00"],
  ])("has the total of %j", async (lines, total) => {
    const found = await receipt(...lines);
    expect(found).toMatchObject({ merchant: "OAK DELI", address: "5 Oak St Erie, PA 16501", total, doubts: "" });
  });

  test.each([
    [["Total  11.86", "Cash  20.00", "Change  7.14"], /less the change/],
    [["Total  14.20", "DECLINED"], /no valid receipt/],
    [["*** REFUND ***", "Total  4.25"], /no minus sign/],
    [["Amount  22.10", "Tip  ______", "Total  ______"], /by hand/],
    [["Saw  6.49", "Subtotal  6.49"], /not labelled as the total/],
  ])("goes to review with %j", async (lines, doubt) => {
    expect((await receipt(...lines)).doubts).toMatch(doubt);
  });
});

describe("a contract", () => {
  const opening = 'This agreement is made on 5 May 2025 between Arden Ltd ("Arden") and Ann Lee ("Lee").';
  const contract = (clause, title = "SERVICES AGREEMENT") => read("contract", `${title}\n\n${opening}\n\n${clause}`);

  test("takes only the dates that are said of itself", async () => {
    const found = await contract("The probation ends on 2 August 2025. This agreement expires on 4 May 2027.");
    expect(found).toMatchObject({ first_party: "Arden Ltd", second_party: "Ann Lee", doubts: "" });
    expect([found.effective_date, found.end_date]).toEqual(["2025-05-05", "2027-05-04"]);
  });

  test("goes to review where a date may be of something else", async () => {
    expect((await contract("The fair ends on 2 August 2025.")).doubts).toMatch(/something else/);
    expect((await contract("", "AMENDMENT TO SERVICES AGREEMENT")).doubts).toMatch(/contract that it changes/);
  });
});

describe("an email", () => {
  const mail = (subject, body) =>
    read("ticket", `From: Jo <jo@m.example>\nTo: help@x.example\nDate: 8 April 2025\nSubject: ${subject}\n\n${body}`);

  test("gives no field from a pasted log or a signature", async () => {
    const found = await mail(
      "Export fails",
      "Request ID: 8f3a1\nStatus: 504\nCreated: 1 April 2025\n\nEmail: desk@m.example",
    );
    expect(found).toEqual({
      subject: "Export fails",
      requester: "jo@m.example",
      opened_on: "2025-04-08",
      items: [],
      doubts: "",
    });
  });

  test.each(["Re: Export fails", "Fwd: Export fails"])("goes to review as %s", async (subject) => {
    expect((await mail(subject, "Any news?")).doubts).toMatch(/earlier message/);
  });
});

test("whatever the text, each passage is where it is said to be", () => {
  const types = READY_MADE.map((name) => documentType(name, { table: name }));
  const words = [...invoice().split(/(?<=\s)(?=\S)/), "İß ", "😀", "between ", "and ", "(", "From: a@b.example\n", "|"];
  const page = fc.array(fc.constantFrom(...words), { maxLength: 80, size: "max" }).map((parts) => parts.join(""));
  const holds = (pages) => {
    for (const type of types) {
      const { fields, items } = draftExtraction(textOf(...pages), type);
      for (const { passage, page, at } of [fields, ...items].flatMap(Object.values))
        expect(pages[page - 1].startsWith(passage, at)).toBe(true);
    }
  };
  fc.assert(fc.property(fc.array(page, { minLength: 1, maxLength: 2 }), holds), { seed: 9, numRuns: 150 });
});
