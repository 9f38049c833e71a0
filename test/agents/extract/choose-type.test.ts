import { expect, test } from "vitest";
import { chooseType, exampleText } from "../../../src/agents/extract/choose-type.js";
import { evidentType } from "../../../src/agents/extract/evident-type.js";
import { checkExtraction } from "../../../src/core/documents/check-extraction.js";
import { documentType } from "../../../src/core/documents/document-type.js";
import { learnTemplate } from "../../../src/core/documents/learn-template.js";
import { setup } from "../../models/setup.js";
import { AROUND, answerOf, asText, INVOICE, invoiceOf, LAYOUTS, textOf } from "../../support/invoices.js";
import { httpError, MODELS, submit } from "../../support/scripted-model.js";

const threshold = 0.85;
const types = ["invoice", "receipt", "contract", "ticket"].map((name) => documentType(name, { table: name }));
const choose = (text, changes = {}, session = null) =>
  chooseType({ text, types, examples: [], templates: [], threshold, ...changes }, session);
const titled = (title, layout = "side", changes = {}) => textOf(invoiceOf(layout, 2, { title, ...changes }));
const isSurely = (type, choice) => choice.type === type && choice.confidence >= threshold;
const saying =
  (label) =>
  ({ input }) =>
    submit({ answers: [{ id: input.values[0].id, label, confidence: 0.99 }] });

const first = invoiceOf("side", 1);
const reading = checkExtraction(textOf(first), INVOICE, answerOf(first), AROUND);
const templates = [{ id: 1, template: learnTemplate(textOf(first), INVOICE, reading, AROUND) }];
const UNTITLED = asText("Harbour Tools\nFor the work on your gate, kindly send 120.00 by Friday.\n");

test.each([
  ...Object.keys(LAYOUTS).map((layout) => ["invoice", textOf(invoiceOf(layout, 2))]),
  [
    "receipt",
    asText(
      "CORNER MARKET\n12 High Street\n14/03/2024 10:22  Till 3\nMilk  1.20\nTOTAL  1.20\nCASH  2.00\nCHANGE  0.80\n",
    ),
  ],
  [
    "contract",
    asText(
      'SERVICE AGREEMENT\n\nThis Agreement is made on 3 March 2024 between Tern Ltd ("Client") and Okapi Ltd ("Supplier").\nThe Supplier shall send an invoice each month.\n',
    ),
  ],
  [
    "ticket",
    asText(
      "From: ann@example.org\nTo: support@example.com\nSubject: Cannot open my invoice\n\nThe download fails with an error. Please help.\n",
    ),
  ],
])("a plain %s is sure, with no model asked (%#)", async (type, text) => {
  const { session } = await setup({ use: MODELS.anthropic }, []);
  expect(isSurely(type, await choose(text, {}, session))).toBe(true);
});

test.each([
  "Quote",
  "Quotation No. 17",
  "Angebot",
  "Purchase Order",
  "Order confirmation",
  "Statement of account",
  "Payment reminder",
  "2. Mahnung",
  "Pro forma invoice",
  "Credit note",
  "Delivery note",
  "INVOICE - CANCELLED",
  "Draft invoice",
])("%s is not taken for an invoice, however like one it is", async (title) => {
  const examples = [1, 3, 4].map((seed) => ({ text: exampleText(textOf(invoiceOf("side", seed))), type: "invoice" }));
  for (const layout of Object.keys(LAYOUTS)) {
    for (const known of [{}, { examples, templates }, { types: [INVOICE] }]) {
      const choice = await choose(titled(title, layout), known);
      expect(choice.type === null || choice.confidence < threshold, JSON.stringify(choice)).toBe(true);
    }
  }
});

test("an invoice that names its order and its quote is still one", async () => {
  const text = titled("INVOICE", "side", { customer: ["Tern Ltd", "Your purchase order 4471", "Per our quote 12"] });
  expect(isSurely("invoice", await choose(text))).toBe(true);
});

test("a known layout has its template's type", async () => {
  expect(await choose(titled("INVOICE"), { templates })).toMatchObject({ type: "invoice", by: "template" });
});

test("a model decides what builtin is unsure of, but not against the title", async () => {
  const { session } = await setup({ use: MODELS.anthropic }, saying("invoice"));
  expect((await choose(UNTITLED)).confidence).toBeLessThan(threshold);
  expect(await choose(UNTITLED, {}, session)).toMatchObject({
    type: "invoice",
    confidence: 0.99,
    by: MODELS.anthropic,
  });
  expect(isSurely("invoice", await choose(titled("Quote"), {}, session))).toBe(false);
});

test("in an outage it stays unsure, and may be asked again", async () => {
  const { session } = await setup({ use: MODELS.anthropic }, () => httpError(503));
  const choice = await choose(UNTITLED, {}, session);
  expect(choice.unanswered).toBe(true);
  expect(choice.confidence).toBeLessThan(threshold);
});

test.each([
  ["Rechnung Nr. RE-2025-12\nDatum: 22.04.2025\nSumme  9,00 €", { type: "invoice", confidence: 0.97 }],
  ["Oak Nursery\n5 Oak St\nYork YO1 6DD\n\nBalance due  £19.98\n13/04/25  11:20", { likeliest: "receipt" }],
])("a title's number may start with letters, and a type with all that it requires is likelier (%#)", (page, found) => {
  const types = ["invoice", "receipt"].map((name) => documentType(name, { table: name }));
  expect(evidentType({ format: "text", pages: [page], doubtful: [] }, types)).toMatchObject(found);
});
