// Invoices, and a pipeline that takes them from a folder.
import { expect } from "vitest";
import { workspace } from "../support/workspace.js";

export const money = (cents) => (cents / 100).toFixed(2);

/** Lines and rows of cells, for `pdf` or `plain`. An item is its text, its quantity and its price in cents. */
export function invoiceLines(number, items = [["Copy paper", 2, 1250]], more = {}) {
  const sum = items.reduce((all, [, quantity, price]) => all + quantity * price, 0);
  const { vendor = "Harbour Paper Ltd", subtotal = sum, date = "2025-02-17", due = "2025-03-19" } = more;
  const tax = Math.round(subtotal / 5);
  return [
    vendor,
    "4 Quay Street, Bristol BS1 4DA",
    "INVOICE",
    "Bill to: Larkfield Studio Ltd",
    "",
    ["Invoice number:", number],
    ["Invoice date:", date],
    ["Due date:", due],
    "",
    ["Description", "Qty", "Unit price", "Amount"],
    ...items.map(([text, quantity, price]) => [text, String(quantity), money(price), money(quantity * price)]),
    "",
    ["Subtotal", money(subtotal)],
    ["VAT 20%", money(tax)],
    ["Total", `EUR ${money(subtotal + tax)}`],
  ];
}

/** As a text file. In a row, the first cell is flush left and the others flush right. */
export function plain(lines) {
  const line = ([first, ...cells]) => first.padEnd(72 - 14 * cells.length) + cells.map((c) => c.padStart(14)).join("");
  return `${lines.map((each) => line([each].flat()).trimEnd()).join("\n")}\n`;
}

export const invoice = (...given) => plain(invoiceLines(...given));

export const TICKET = `Ticket #4471
Subject: Cannot sign in after a password reset
From: ops@larkfield.example
Opened: 2025-03-04
Priority: High
Status: Open

Since this morning the sign-in page shows an error. Please help, as we cannot work.
`;

export const MINUTES = `Minutes of the garden committee

The committee met on the terrace and agreed to plant the north bed with lavender.
The bench by the pond is to be painted before the summer fair.
`;

/** `type` is laid over the settings of the invoice type, and `documents` and `settings` over the others. */
export async function inbox({ ddl = "", type = {}, types = {}, documents = {}, env = {}, ...settings } = {}) {
  const space = await workspace(ddl, { env });
  const write = (changed = type) =>
    space.write(
      "inbox.yaml",
      JSON.stringify({
        ...{ version: 1, name: "inbox", source: { files: "inbox/*" }, ...settings },
        documents: { audit: 0, ...documents, types: { invoice: { table: "invoices", ...changed }, ...types } },
      }),
    );
  const path = write();
  const put = (files) => Object.entries(files).map(([name, content]) => space.write(`inbox/${name}`, content));
  return {
    ...space,
    path,
    put,
    rewrite: write,
    /** Adds files to the folder, and runs. Every row must be accounted for. */
    async run(files = {}, options = {}) {
      put(files);
      const report = await space.sluice.run(path, options);
      const { read, ...fates } = report.rows;
      expect(Object.values(fates).reduce((sum, rows) => sum + rows)).toBe(read);
      return report;
    },
    invoices: async () => (await space.rows("select invoice_number, total from invoices order by 1, 2")).map(String),
    items: (table = "invoices_items") => space.column(`select description from ${table} order by 1`),
    async question() {
      const questions = await space.sluice.review.list();
      expect(questions).toHaveLength(1);
      return questions[0];
    },
  };
}

/** Each file's status, by the end of its name. Those of items are left out. */
export const statuses = ({ files }) =>
  Object.fromEntries(
    files
      .filter(({ table }) => !table.endsWith("items"))
      .map(({ file, status }) => [file.replace(/.*inbox\//, ""), status]),
  );
