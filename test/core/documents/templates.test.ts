import { describe, expect, test } from "vitest";
import { applyTemplate } from "../../../src/core/documents/apply-template.js";
import { checkExtraction } from "../../../src/core/documents/check-extraction.js";
import { applyCorrections } from "../../../src/core/documents/correct.js";
import { documentType } from "../../../src/core/documents/document-type.js";
import { learnTemplate } from "../../../src/core/documents/learn-template.js";
import { matchingTemplates } from "../../../src/core/documents/match-template.js";
import {
  AROUND,
  answerOf,
  asText,
  dice,
  INVOICE,
  invoiceOf,
  LAYOUTS,
  textOf,
  truthOf,
  valuesOf,
} from "../../support/invoices.js";
import { HARMLESS, REFUSED, TRICKY } from "./changes.js";

const CHANGES = { ...HARMLESS, ...TRICKY };
const ROUNDS = Number(process.env.TEMPLATE_ROUNDS ?? 4);

function learn(invoice, text = textOf(invoice)) {
  return learnTemplate(text, INVOICE, checkExtraction(text, INVOICE, answerOf(invoice, text), AROUND), AROUND);
}

/** The values that would be loaded with no one looking, or null. */
function loaded(template, text, type = INVOICE) {
  if (matchingTemplates(text, [{ id: 1, template }]).length === 0) return null;
  const reading = applyTemplate(text, type, template, AROUND);
  return reading.problems.length === 0 ? valuesOf(reading) : null;
}

function changed(layout, seed, ...changes) {
  const invoice = invoiceOf(layout, seed);
  for (const change of changes) change(invoice, dice(seed + 1));
  return invoice;
}

describe.each(Object.keys(LAYOUTS))("labels %s", (layout) => {
  const first = invoiceOf(layout, 1, { shipped: "2024-01-02" });

  test("a later invoice is read right, or has a problem", { timeout: ROUNDS * 20_000 }, () => {
    // No reader could give all of the tax where it is printed in two parts.
    const starts = Object.keys(CHANGES).filter((name) => name !== "a second tax");
    let read = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const start = round === 0 ? "nothing" : starts[dice(round * 7 + layout.length)(starts.length)];
      const template = learn(changed(layout, round, CHANGES[start]));
      for (const [n, [name, change]] of template ? Object.entries(CHANGES).entries() : []) {
        // In every other round the later invoices have the first one's oddity too.
        const shared = round % 2 && start !== name && start !== "no tax" ? [CHANGES[start]] : [];
        const invoice = changed(layout, 1000 + round * 50 + n, ...shared, change);
        const text = textOf(invoice);
        const values = loaded(template, text);
        if (!values) continue;
        expect(values, `${name}, after ${start}, in round ${round}\n${text.pages.join("")}`).toEqual(truthOf(invoice));
        read++;
      }
    }
    expect(read).toBeGreaterThan(ROUNDS * 4);
  });

  test.each(Object.keys(HARMLESS))("a template reads on after: %s", (name) => {
    const template = learn(first);
    for (const seed of [2, 3, 4]) {
      const invoice = changed(layout, seed, HARMLESS[name]);
      expect(loaded(template, textOf(invoice))).toEqual(truthOf(invoice));
    }
  });

  test("a credit note, a void invoice and two invoices in one file are not read", () => {
    const template = learn(first);
    for (let seed = 0; seed < 12; seed++)
      for (const change of Object.values(REFUSED))
        expect(loaded(template, textOf(changed(layout, seed, change)))).toBeNull();
    const [own] = textOf(invoiceOf(layout, 2)).pages;
    for (const [other] of Object.keys(LAYOUTS).map((each) => textOf(invoiceOf(each, 3)).pages)) {
      expect(loaded(template, asText(own, other))).toBeNull();
      expect(loaded(template, asText(other, own))).toBeNull();
    }
  });

  test("a template holds none of the document's words", () => {
    expect(JSON.stringify(learn(first))).not.toMatch(
      new RegExp([first.vendor, first.number, ...first.customer].join("|"), "i"),
    );
  });
});

test("two equal dates in one passage do not teach which of them is meant", () => {
  const sameDay = (seed) => changed("above", seed, TRICKY["shipped on the day"]);
  const template = learn(sameDay(1));
  expect(loaded(template, textOf(sameDay(2)))).toEqual(truthOf(sameDay(2)));
  expect(loaded(template, textOf(invoiceOf("above", 2, { shipped: "2024-01-02" })))).toBeNull();
});

test("a balance that was taken for the total is not loaded once a part is paid", () => {
  const invoice = invoiceOf("inline", 1);
  const [text, answer] = [textOf(invoice), answerOf(invoice)];
  answer.fields.total.passage = `Balance due: ${answer.fields.total.printed}`;
  const template = learnTemplate(text, INVOICE, checkExtraction(text, INVOICE, answer, AROUND), AROUND);
  expect(loaded(template, textOf(invoiceOf("inline", 2)))).not.toBeNull();
  expect(loaded(template, textOf(invoiceOf("inline", 2, { paid: 500 })))).toBeNull();
});

test("a layout that printed its tax in two parts does not leave out a single one", () => {
  const invoice = invoiceOf("side", 1, { secondTax: 310, secondLabel: "City tax" });
  const [text, answer] = [textOf(invoice), answerOf(invoice)];
  delete answer.fields.tax;
  const template = learnTemplate(text, INVOICE, checkExtraction(text, INVOICE, answer, AROUND), AROUND);
  expect(loaded(template, text)).not.toBeNull();
  expect(loaded(template, textOf(invoiceOf("side", 2)))).toBeNull();
});

test("a second due date under a new label is a problem", () => {
  const invoice = invoiceOf("side", 2, { notes: ["Revised due date: 30/12/2024"] });
  expect(loaded(learn(invoiceOf("side", 1)), textOf(invoice))).toBeNull();
});

describe("text that wraps", () => {
  const items = (...descriptions) =>
    descriptions.map((description, n) => ({ description, quantity: 2, price: 700 + n }));
  const PUMP = "Replacement of the pump in the cellar\nwith all fittings, and disposal of\nthe old one";
  const PLANT = "Annual maintenance of the ventilation\nplant and its ducts, as agreed on the\nsite";
  /** Moves the numbers of a three-line item down to its second line. */
  const centred = (invoice) =>
    asText(
      textOf(invoice).pages[0].replace(/^((?:Replacement|Annual).{34})(.*)\n(.*)/gm, (_, start, numbers, next) =>
        [start.trimEnd(), next.padEnd(start.length) + numbers].join("\n"),
      ),
    );

  test.each([
    ["below", textOf],
    ["around", centred],
  ])("%s its row is read once it has been seen", (_, print) => {
    const [first, later] = [items("Toner", PUMP), items(PLANT, PUMP, "Toner", PLANT)].map((items, n) =>
      invoiceOf("side", n, { items }),
    );
    expect(loaded(learn(invoiceOf("side", 1)), print(later))).toBeNull();
    expect(loaded(learn(first, print(first)), print(later))).toEqual(truthOf(later));
  });

  test("is not confused with a heading under a short description", () => {
    const template = learn(invoiceOf("side", 1, { items: items("Toner", PUMP) }));
    const later = invoiceOf("side", 2, { items: items("Toner", "Paper").toSpliced(1, 0, { note: "Materials" }) });
    expect(loaded(template, textOf(later))).toBeNull();
    expect(loaded(learn(later), textOf(later))).toEqual(truthOf(later));
  });
});

describe("from a reviewer's values", () => {
  function taught(type, page, fields) {
    const reading = applyCorrections(asText(page), type, { fields: {}, items: [], problems: [] }, { fields }, AROUND);
    return learnTemplate(asText(page), type, reading, AROUND);
  }

  const RECEIPT = documentType("receipt", { table: "receipts" });
  const receipt = ({
    street = "12 High Street",
    date = "14/03/2024",
    goods = ["Milk"],
    total = "3.50",
    more = [],
  } = {}) =>
    ["CORNER MARKET", street, "Leeds LS1 4AB", "", `${date} 10:22   Till 3`]
      .concat(
        goods.map((name) => `${name}     1.20`),
        `TOTAL     ${total}`,
        more,
        "CASH     20.00",
        "Come again",
      )
      .join("\n");
  const told = {
    merchant: "CORNER MARKET",
    address: "12 High Street Leeds LS1 4AB",
    date: "2024-03-14",
    total: "3.50",
  };

  test("a till's next receipt is read, whatever was bought", () => {
    const template = taught(RECEIPT, receipt({ goods: "Milk Tea Rice Soap Eggs Salt Figs".split(" ") }), told);
    const read = (changes) => loaded(template, asText(receipt(changes)), RECEIPT)?.fields;
    expect(read({ date: "02/04/2024", goods: ["Jam"], total: "9.10" })).toEqual({
      ...told,
      date: "2024-04-02",
      total: "9.10",
    });
    expect(read({ total: "3.50-" }).total).toBe("-3.50");
    for (const total of ["2     3.50", "3.50     CR"]) expect(read({ total })).toBeUndefined();
    expect(read({ more: ["** REFUND **"] })).toBeUndefined();
    expect(read({ street: "14 High Street" })).toBeUndefined();
    expect(read({ more: ["ROUNDING     -0.02", "TO PAY     3.48"] })).toBeUndefined();
  });

  test("of several totals that were alike, none is taken once they differ", () => {
    const page = (gross) => receipt({ more: [`TOTAL WITH TAX     ${gross}`] });
    const template = taught(RECEIPT, page("3.50"), told);
    expect(loaded(template, asText(page("3.50")), RECEIPT).fields).toEqual(told);
    expect(loaded(template, asText(page("3.85")), RECEIPT)).toBeNull();
  });

  test("a value that the document does not print teaches nothing", () => {
    expect(taught(RECEIPT, receipt(), { ...told, total: "4.00" })).toBeNull();
  });

  const NOTE = documentType("note", { table: "notes", fields: { reference: {}, carrier: {}, order: {} } });
  const note = ({ sender = "Northwind Freight", row = "CN-1          Blue Line      12.5", more = "" } = {}) =>
    `${sender}\nDock 4, Hull\n\nReference     Carrier        Weight\n${row}\n\n${more}Signed at the gate\n`;

  test.each([
    ["an empty cell", { row: "CN-2                         12.5" }],
    ["a wrapped cell", { row: "CN-2          Blue Line      12.5\n              Express" }],
    ["a field that the first lacked", { more: "Order         PO-7\n" }],
    ["another sender", { sender: "Southsea Freight" }],
  ])("a type of the user's own is read, but not with %s", (_, changes) => {
    const template = taught(NOTE, note(), { reference: "CN-1", carrier: "Blue Line" });
    const plain = asText(note({ row: "CN-22         Red Star       8" }));
    expect(loaded(template, plain, NOTE).fields).toEqual({ reference: "CN-22", carrier: "Red Star" });
    expect(loaded(template, asText(note(changes)), NOTE)).toBeNull();
  });
});
