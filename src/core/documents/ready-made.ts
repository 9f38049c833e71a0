import type { DocumentTypeSettings, READY_MADE } from "../../spec/document-settings.js";

type ReadyMade = Pick<DocumentTypeSettings, "description" | "fields" | "items" | "rules">;

export const READY_MADE_TYPES: Record<(typeof READY_MADE)[number], ReadyMade> = {
  invoice: {
    description: "an invoice or bill that asks for payment, with an invoice number",
    fields: {
      vendor: { description: "who issued it" },
      invoice_number: { required: true },
      issue_date: { type: "date", required: true },
      due_date: { type: "date" },
      currency: { description: "its ISO 4217 code", pattern: "[A-Z]{3}" },
      subtotal: { type: "decimal", description: "the sum before tax" },
      tax: { type: "decimal", description: "all of the tax" },
      total: {
        type: "decimal",
        required: true,
        description: "the sum with tax, before anything that was paid already",
      },
    },
    items: {
      fields: {
        description: { required: true },
        quantity: { type: "decimal" },
        unit_price: { type: "decimal" },
        amount: { type: "decimal", required: true },
      },
      addUp: { field: "amount", to: ["subtotal", "total"] },
    },
    rules: [{ name: "the due date is not before the issue date", check: "due_date >= issue_date" }],
  },
  receipt: {
    description: "a till receipt from a shop or restaurant, for what was paid by cash or card",
    fields: {
      merchant: { required: true, description: "the shop's name" },
      address: { description: "the shop's address" },
      date: { type: "date", required: true },
      total: { type: "decimal", required: true, description: "what was paid in the end" },
    },
  },
  contract: {
    description: "a contract or agreement between two parties, with terms and signatures",
    fields: {
      title: {},
      first_party: { required: true, description: "the party that is named first" },
      second_party: { required: true, description: "the other party" },
      effective_date: { type: "date" },
      end_date: { type: "date" },
      governing_law: { description: "the state or country whose law applies" },
    },
    rules: [{ name: "it does not end before it starts", check: "end_date >= effective_date" }],
  },
  ticket: {
    description: "a support ticket, email or chat in which a customer reports a problem or asks for help",
    fields: {
      ticket_number: {},
      subject: { required: true },
      requester: { description: "who asks: an email address, or else a name" },
      opened_on: { type: "date" },
      priority: {},
      status: {},
    },
  },
};
