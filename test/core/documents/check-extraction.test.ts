import { describe, expect, test } from "vitest";
import { checkExtraction } from "../../../src/core/documents/check-extraction.js";
import { applyCorrections } from "../../../src/core/documents/correct.js";
import { documentType } from "../../../src/core/documents/document-type.js";
import { unexplainedSums } from "../../../src/core/documents/explain-sums.js";
import { AROUND, answerOf, asText, INVOICE, invoiceOf, textOf, truthOf, valuesOf } from "../../support/invoices.js";

/** One field, found in the document's first line. Gives its value, or the kind of its problem. */
function read(type, page, printed, name = "value") {
  const own = documentType("form", { table: "forms", fields: { [name]: { type, required: true } } });
  const finding = { printed, passage: page.split("\n")[0], page: 1 };
  const { fields, problems } = checkExtraction(asText(page), own, { fields: { [name]: finding }, items: [] }, AROUND);
  return problems[0]?.kind ?? fields[name].value;
}

test.each([
  ["decimal", "Total  1.234,50 €", "1.234,50", "1234.50"],
  ["decimal", "Total  (12.50)", "(12.50)", "-12.50"],
  ["decimal", "Total  $1,250", "$1,250", "1250"],
  ["decimal", "Owes at most £250,000 in all", "250,000", "250000"],
  ["decimal", "Deve até R$ 250,000 no total", "250,000", "undecided"],
  ["decimal", "Total  1.250\nTax  19,00", "1.250", "1250"],
  ["decimal", "Total  1.250", "1.250", "undecided"],
  ["decimal", "Total  1,234.50", "234.50", "passage"],
  ["decimal", "Total  1 234,50", "234,50", "passage"],
  ["decimal", "Total  12.50", "12.5", "passage"],
  ["decimal", "Total  -12.50", "12.50", "passage"],
  ["decimal", "Total  12.50 CR", "12.50", "passage"],
  ["decimal", "Fee  $5 million", "$5 million", "5000000"],
  ["decimal", "Fee  $5M", "$5", "passage"],
  ["decimal", "Fee  EUR 2.5B", "2.5", "passage"],
  ["decimal", "Fee  $2B", "$2B", "value"],
  ["decimal", "Fee  ₹5 lakh", "₹5", "passage"],
  ["decimal", "Fee  ₹5 lakh", "₹5 lakh", "value"],
  ["decimal", "Fee  ₹5 Cr", "₹5 Cr", "value"],
  ["decimal", "Bag  50p", "50p", "value"],
  ["decimal", "Fee  3 Milliarden", "3 Milliarden", "value"],
  ["decimal", "Fee  50 TEUR", "50 TEUR", "value"],
  ["decimal", "Fee  50 k€", "50", "passage"],
  ["decimal", "Fee  10万円", "10", "passage"],
  ["decimal", "Milk  $1.99 B", "$1.99", "1.99"],
  ["decimal", "Cable  5m", "5m", "5"],
  ["decimal", "Ink  5 millilitres", "5", "5"],
  ["decimal", "Tax  20%", "20", "passage"],
  ["decimal", "Tax  20%", "20%", "value"],
  ["decimal", "Total  9O", "9O", "value"],
  ["decimal", "Fee  $5 million", "$5", "passage"],
  ["text", "Number  INV-2024-17", "2024-17", "passage"],
  ["text", "Name  ACME  Ltd", "acme ltd", "ACME Ltd"],
  ["date", "Date  3 March 2024", "3 March 2024", "2024-03-03"],
  ["date", "Date  13/04/2024", "3/04/2024", "passage"],
  ["date", "Date  31/02/2024", "31/02/2024", "value"],
  ["date", "Date  03/04/2024", "03/04/2024", "undecided"],
  ["date", "Date  03/04/2024\nDue  17/04/2024", "03/04/2024", "2024-04-03"],
  ["date", "Date  03/04/2024\nDue  03/11/2024, net 7", "03/04/2024", "2024-03-04"],
  ["date", "Date  03/04/2024\nTopeka, KS 66603  $5.00", "03/04/2024", "2024-03-04"],
  ["date", "Date  03.04.2024\nLicence until 04/25/2025", "03.04.2024", "2024-04-03"],
])("a %s in %j, given as %j: %s", (type, page, printed, expected) => {
  expect(read(type, page, printed)).toBe(expected);
});

test.each([
  ["Total  $5.00", "undecided"],
  ["Total  $5.00\nTopeka, KS 66603", "USD"],
  ["Total  $5.00\nTopeka, KS 66603\nPayable in Canadian dollars", "CAD"],
])("the $ in %j: %s", (page, expected) => {
  expect(read("text", page, "$", "currency")).toBe(expected);
});

describe("an invoice", () => {
  const invoice = invoiceOf("side", 3);
  const text = textOf(invoice);
  const check = (answer, document = text) => checkExtraction(document, INVOICE, answer, AROUND);
  const kinds = ({ problems }) => problems.map(({ kind }) => kind);

  test("cannot have one line for two items", () => {
    const answer = answerOf(invoice);
    expect(kinds(check({ ...answer, items: [...answer.items, answer.items[0]] }))).toEqual(["passage", "sum"]);
  });

  test("has all of a description that wraps, but need not have a note under it", () => {
    const start = "Replacement of the pump in the cellar";
    const cut = (more) => {
      const [short, long] = [start, `${start}\n${more}`].map((description) => ({
        ...invoice,
        items: [{ description, quantity: 1, price: 500 }],
      }));
      return kinds(check(answerOf(short, textOf(long)), textOf(long)));
    };
    expect(cut("and disposal of the old one")).toEqual(["passage"]);
    expect(cut("Serial number 4471")).toEqual([]);
  });

  test("is not due before it is issued", () => {
    const late = { ...invoice, due: "2024-01-20" };
    expect(kinds(check(answerOf(late), textOf(late)))).toEqual(["rule"]);
  });

  test("has a misread word borne out by a sum, but by nothing else", () => {
    const { fields } = check(answerOf(invoice));
    const blurred = { ...text, doubtful: [fields.subtotal.span, fields.invoice_number.span] };
    expect(check(answerOf(invoice), blurred).problems).toMatchObject([{ kind: "misread", field: "invoice_number" }]);
  });

  test("has a total that follows from its subtotal by printed amounts", () => {
    const charged = {
      ...invoice,
      charges: [
        ["Discount", -900],
        ["Shipping", 495],
      ],
      notes: ["Late fee 40.00"],
    };
    const [document, answer] = [textOf(charged), answerOf(charged)];
    expect(unexplainedSums(document, INVOICE, check(answer, document))).toEqual([]);
    answer.fields.total = { printed: "40.00", passage: "Late fee 40.00", page: 1 };
    expect(unexplainedSums(document, INVOICE, check(answer, document))).toMatchObject([{ field: "total" }]);
  });

  const correct = (reading, corrections, document = text) =>
    applyCorrections(document, INVOICE, reading, corrections, AROUND);

  test("gets the place of each value that a reviewer types", () => {
    const reading = correct({ fields: {}, items: [], problems: [] }, truthOf(invoice));
    expect(valuesOf(reading)).toEqual(truthOf(invoice));
    expect(reading).toMatchObject({ problems: [], overruled: [] });
    expect(reading.fields.total.passage.text).toMatch(/^Total +£15,800.74$/);
  });

  test("has its other dates settled by the one that a reviewer gives", () => {
    const open = { ...invoice, address: [], issued: "2024-04-03", due: "2024-04-10" };
    const before = check(answerOf(open), textOf(open));
    expect(kinds(before)).toEqual(["undecided", "undecided"]);
    const after = correct(before, { fields: { issue_date: "2024-04-03" } }, textOf(open));
    expect(after).toMatchObject({
      problems: [],
      habits: { dates: "dmy" },
      fields: { due_date: { value: "2024-04-10" } },
    });
  });

  test("keeps a reviewer's broken sum apart from what cannot be loaded", () => {
    const reading = check(answerOf(invoice));
    expect(correct(reading, { items: truthOf(invoice).items.slice(1) })).toMatchObject({
      problems: [],
      overruled: [{ kind: "sum" }],
    });
    expect(kinds(correct(reading, { fields: { total: "much", invoice_number: null } }))).toEqual(["value", "missing"]);
    expect(() => correct(reading, { fields: { totl: "1" } })).toThrow(/has no field "totl".*Its fields are/);
  });
});
