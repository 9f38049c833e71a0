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
  const task = { text: textOf(...page.split("\f")), type, templates: [], spelling: {}, now: "2025-12-01 00:00:00" };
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
  known = ["Invoice no: 812", "Invoice date: 14 March 2025"],
  buyer = ["Bill to:", "Ashby Foods Ltd"],
  rows = [line("Spanner", "4", "25.00", "100.00")],
  totals = SUMS,
  foot = "",
} = {}) {
  const heading = line("Description", "Qty", "Price", "Amount");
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

  const trader = (name = "Tarn Tools") => [name, "3 Mill Lane, Derby DE1 3AF", "01332 555 010"];
  const ashby = ["Ashby Foods Ltd", "12 Station Road", "Ely CB7 4AA"];
  const half = (text) => line(text, "2", "25.00", "50.00");
  const whole = line("Spanner", "4", "25.00", "100.00");

  test.each([
    ["a company under another label", { head: trader(), buyer: ["Job site:", ...ashby] }, { vendor: "Tarn Tools" }],
    [
      "a code beside the letterhead",
      { head: ["Tarn Tools Ltd", `${"3 Mill Lane".padEnd(30)}TT-00981`, `${"Derby DE1 3AF".padEnd(30)}Ely CB7 4AA`] },
      { vendor: "Tarn Tools Ltd" },
    ],
    ["an invoice address", { head: trader(), buyer: ["Invoice Address", ...ashby] }, { vendor: "Tarn Tools" }],
    ["a mark above the letterhead", { head: ["Private & Confidential", "", ...trader()] }, { vendor: "Tarn Tools" }],
    [
      "an older debt that was paid",
      { totals: [...SUMS, ["Previous balance", "30.00"], ["Payment", "-30.00"], ["Balance due", "£120.00"]] },
      { total: "120.00" },
    ],
    ["an item that costs nothing", { rows: [whole, line("Delivery", "", "", "0.00")] }, { items: [{}, {}] }],
    [
      "items that cancel out",
      { rows: [whole, line("Delivery", "", "", "9.00"), line("Delivery discount", "", "", "-9.00")] },
      { items: [{}, {}, {}] },
    ],
  ])("is read with %s", async (_, change, values) => {
    expect(await read("invoice", invoice(change))).toMatchObject({ ...values, doubts: "" });
  });

  test.each(["For payments in USD use account 4411", "Share capital € 10.000"])(
    "has no currency from %j",
    async (foot) => {
      const found = await read("invoice", invoice({ totals: [...SUMS.slice(0, 2), ["Total", "120.00"]], foot }));
      expect([found.currency, found.doubts]).toEqual([undefined, ""]);
    },
  );

  test.each([
    ["only a shipper", { head: ["Shipper:", "Vale Nuts Ltd", "4 Low Road, Hull HU1 2AA"] }, /under "Shipper:"/],
    [
      "a bare name over its customer's",
      { head: ["Tarn Tools", "", ...ashby, "VAT no 1122"], buyer: [] },
      /vendor: it could be/,
    ],
    ["a name with a dash", { head: trader("Tarn - Hill Tools") }, /"Hill Tools" may be part/],
    ["words after a legal form", { head: trader("Tarn Tools Ltd suppliers to the trade") }, /vendor/],
    ["a person over a company", { head: ["From:", "Ann Lee", ...trader("Tarn Tools Ltd")] }, /vendor: it could be/],
    ["a salesman as its seller", { facts: ["Seller: Bob Marsh"] }, /vendor: it could be/],
    ["a letter after its number", { known: ["Invoice no: 812 B", "Date: 14 March 2025"] }, /"812" may go on/],
    ["a year in its title", { title: "INVOICE 2025", known: ["Date: 14 March 2025"] }, /may be a year/],
    ["a time of printing", { known: ["Invoice no: 812", "Raised 14 March 2025", "20/03/2025 09:12"] }, /issue_date/],
    ["a day for paying in other words", { foot: "We collect it by direct debit on 13 April 2025." }, /due_date/],
    ["a deadline for queries", { foot: "Queries about this invoice must reach us by 21 March 2025." }, /due_date/],
    ["instalments", { foot: "First instalment due 13 April 2025, the rest on completion." }, /due_date/],
    ["a heading between items", { rows: [half("Spanner"), "Labour", half("Fitting")] }, /"Labour" may be no part/],
    ["a note under the items", { rows: [whole, "Thank you for your order"] }, /may be no part/],
    ["an item with no amount", { rows: [half("Spanner"), line("Case", "1"), half("Saw")] }, /"Case" .* no amount/],
    ["a free item", { rows: [whole, line("Case", "", "", "FREE")] }, /"Case" .* no amount/],
    ["two numbers as a quantity", { rows: [line("Spanner", "2 x 6", "", "100.00")] }, /"2 x 6" is not a number/],
    ["a voucher", { totals: [...SUMS, ["Voucher", "-15.00"], ["Amount due", "£105.00"]] }, /total: it could be/],
  ])("goes to review with %s", async (_, change, doubt) => {
    expect((await read("invoice", invoice(change))).doubts).toMatch(doubt);
  });

  test("says each thing that is wrong once", async () => {
    expect((await read("invoice", invoice({ rows: [half("Spanner")] }))).doubts.match(/adds? up/g)).toHaveLength(1);
    const unread = await read("invoice", invoice({ known: ["Invoice no: to follow", "Date: 14 March 2025"] }));
    expect(unread.doubts.match(/invoice_number/g)).toHaveLength(1);
  });

  test("is one document with its copy, and with terms on a second page", async () => {
    const terms = "INVOICE 812\n\nGoods remain ours until they are paid for.";
    for (const page of [invoice({ title: "INVOICE COPY" }), terms])
      expect((await read("invoice", `${invoice()}\f${page}`)).doubts).not.toMatch(/several/);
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
    [["Total  11.86", "Visa  13.86"], /what was paid is "13.86"/],
    [["Total  11.86", "", "Ace Tyres Ltd", "9 Low Road, Erie PA 16502", "Tel 814 555 0199"], /merchant: it could be/],
    [["Total  6.00\fOAK DELI", "5 Oak St", "03/19/2025 18:40", "Total  6.00"], /several/],
  ])("goes to review with %j", async (lines, doubt) => {
    expect((await receipt(...lines)).doubts).toMatch(doubt);
  });

  const under = (...head) => read("receipt", [...head, "", "03/19/2025 12:10", "Total  $11.86"].join("\n"));

  test.each([
    [["Eat fresh. Live well.", "5 Oak St", "Erie, PA 16501"], /merchant/],
    [["OAK DELI", "5 Oak St", "Erie, PA 16501", "Fresh Daily"], /"Fresh Daily" may or may not/],
    [["OAK DELI", "5 Oak St", "Erie, PA 16501", "Daily 5512"], /"Daily 5512" may or may not/],
    [["CITY CABS", "Tel 814-555-0166", "Dropoff: 57 Cicero Ave, Erie, PA 16501"], /^$/],
  ])("takes no other words for its name or address in %j", async (head, doubt) => {
    const { doubts, address = "" } = await under(...head);
    expect(doubts).toMatch(doubt);
    expect(address).not.toMatch(/Daily|Cicero/);
  });

  test.each([
    [["*** SALE ***", "OAK DELI", "5 Oak St", "Erie, PA 16501", "USA"]],
    [["OAK DELI", "19 Castle Wynd", "Erie, PA 16501"]],
    [["OAK DELI", "5 Oak St", "Erie, PA 16501", "", "Server: Dan", "Approved 09912"]],
  ])("needs no review under %j", async (head) => {
    expect(await under(...head)).toMatchObject({ merchant: "OAK DELI", doubts: "" });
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
