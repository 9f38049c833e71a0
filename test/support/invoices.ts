// Seeded invoices in three layouts, as text, with the values that they must yield.
//
//   const invoice = invoiceOf("side", 7);         plain data, to be changed at will
//   const text = textOf(invoice);
//   expect(valuesOf(checkExtraction(text, INVOICE, answerOf(invoice), AROUND))).toEqual(truthOf(invoice));
import { documentType } from "../../src/core/documents/document-type.js";

export const INVOICE = documentType("invoice", { table: "invoices" });
export const AROUND = { spelling: {}, now: "2025-01-10 09:00:00" };

export const asText = (...pages) => ({ format: "text", pages, readBy: null, doubtful: [], warnings: [] });

/** Labels stand beside their values, above them, or in one cell with them. */
export const LAYOUTS = {
  side: {
    vendor: "Harbour Tools Ltd",
    address: ["4 Quay Street", "Bristol BS1 4DJ"],
    title: "INVOICE",
    currency: "GBP",
    dates: "D/M/Y",
    labels: { number: "Invoice no:", issued: "Invoice date:", due: "Due date:", customer: "Bill to:" },
    sums: { subtotal: "Subtotal", tax: "VAT %", total: "Total" },
    columns: { description: "Description", quantity: "Qty", price: "Unit price", amount: "Amount" },
    footer: "Thank you for your custom.",
  },
  above: {
    vendor: "Lindwurm Technik GmbH",
    address: ["Am Graben 12", "04109 Leipzig"],
    title: "Rechnung",
    currency: "EUR",
    dates: "D.M.Y",
    labels: { number: "Rechnungsnr.", shipped: "Lieferdatum", issued: "Datum", due: "Fällig am", customer: "An:" },
    sums: { subtotal: "Netto", tax: "MwSt. %", total: "Gesamt" },
    columns: { place: "Pos.", description: "Bezeichnung", quantity: "Menge", price: "Preis", amount: "Betrag" },
    footer: "Vielen Dank für Ihren Auftrag.",
  },
  inline: {
    vendor: "Prairie Print Inc.",
    address: ["900 Elm Avenue", "Topeka, KS 66603"],
    title: "Invoice",
    currency: "USD",
    dates: "N D, Y",
    labels: { number: "Invoice #", issued: "Issued:", due: "Due:", customer: "Customer:" },
    sums: { subtotal: "Subtotal:", tax: "Sales tax (%):", total: "Total:", paid: "Paid:", open: "Balance due:" },
    columns: { quantity: "Qty", description: "Item", price: "Rate", amount: "Line total" },
    footer: "Questions? Write to our front desk.",
  },
};

const CUSTOMERS = [
  ["Moss & Daughters", "18 Mill Lane"],
  ["Tern Logistics", "Unit 7, North Yard", "Gate B"],
  ["Okapi Studio", "Second floor", "31 Canal Walk", "Old Town"],
  ["Juniper Foods"],
];
const GOODS = [
  "Hex bolts M8",
  "Cable ties, black",
  "Site visit",
  "Safety gloves size 9",
  "Paper A4 80 g",
  "Design work, phase 1",
  "Toner",
  "Delivery",
  "Shelf bracket 250 mm",
  "Support plan for May",
];
const MONTHS = "January February March April May June July August September October November December".split(" ");
const NUMBERS = Object.fromEntries(
  ["de", "en"].map((tongue) => [tongue, new Intl.NumberFormat(tongue, { minimumFractionDigits: 2 })]),
);
const SIGNS = { GBP: "£", EUR: "€", USD: "$" };

/** Gives a function that gives a whole number under its argument. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

export const daysAfter = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/** Prices are in cents. */
export const itemsOf = (roll, length) =>
  Array.from({ length }, () => ({
    description: GOODS[roll(GOODS.length)],
    quantity: roll(2) ? 1 : 1 + roll(12),
    price: 100 + roll(roll(3) ? 9000 : 190_000),
  }));

export function invoiceOf(layout, seed, changes = {}) {
  const roll = dice(seed);
  const issued = daysAfter("2024-01-01", roll(330));
  return {
    ...structuredClone(LAYOUTS[layout]),
    layout,
    number: `A-${1000 + seed}`,
    issued,
    shipped: daysAfter(issued, -roll(2) * roll(9)),
    due: daysAfter(issued, 14),
    customer: CUSTOMERS[roll(CUSTOMERS.length)],
    items: itemsOf(roll, 1 + roll(5)),
    rate: 20,
    paid: 0,
    /** `[label, cents]` between the subtotal and the tax, and after the total. */
    charges: [],
    afterTotal: [],
    notes: [],
    perPage: 25,
    ...changes,
  };
}

const amountOf = ({ quantity, price, amount }) => amount ?? quantity * price;
const added = (numbers) => numbers.reduce((sum, each) => sum + each, 0);

function sumsOf({ items, charges, rate, paid, secondTax = 0 }) {
  const subtotal = added(items.filter(({ note }) => !note).map(amountOf));
  const net = subtotal + added(charges.map(([, cents]) => cents));
  const tax = Math.round((net * rate) / 100);
  const total = net + tax + secondTax;
  return { subtotal, tax, total, paid, open: total - paid };
}

function moneyOf({ dates, currency, signs = SIGNS }, cents, signed = false) {
  const isGerman = dates === "D.M.Y";
  const digits = NUMBERS[isGerman ? "de" : "en"].format(Math.abs(cents) / 100);
  const sign = signed ? signs[currency] : "";
  return `${cents < 0 ? "-" : ""}${isGerman ? `${digits} ${sign}`.trim() : sign + digits}`;
}

function dateOf({ dates }, date) {
  const [Y, M, D] = date.split("-");
  return dates.replace(/[YMDN]/g, (letter) => ({ Y, M, D, N: MONTHS[M - 1] })[letter]);
}

function cellsOfItem(invoice, item, n) {
  if (item.note) return { description: item.note };
  return {
    ...item,
    place: String(n + 1),
    quantity: item.quantity === null ? "" : String(item.quantity),
    price: item.price === null ? "" : moneyOf(invoice, item.price),
    amount: moneyOf(invoice, amountOf(item)),
  };
}

function factsOf(invoice) {
  const print = (key) => (/^\d{4}-\d\d-\d\d$/.test(invoice[key]) ? dateOf(invoice, invoice[key]) : invoice[key]);
  return Object.entries(invoice.labels)
    .filter(([key]) => key !== "customer" && invoice[key] !== null)
    .map(([key, label]) => [label, print(key)]);
}

/** What is printed, as tables. In `align`, each column is `l` or `r`. A line break in a cell wraps it. */
export function partsOf(invoice) {
  const { layout, columns, customer, labels, rate } = invoice;
  const facts = factsOf(invoice);
  const to = [labels.customer, ...customer];
  const beside = Array.from({ length: Math.max(to.length, facts.length) }, (_, n) => [
    to[n] ?? "",
    ...(facts[n] ?? []),
  ]);
  const lines = (list) => ({ align: "l", rows: list.map((line) => [line]) });
  const head = {
    side: [
      { align: "lr", rows: [[invoice.vendor, invoice.title], ...invoice.address.map((line) => [line])] },
      { align: "llr", rows: beside },
    ],
    above: [
      lines([invoice.vendor, ...invoice.address]),
      lines(to),
      lines([invoice.title]),
      { align: "l".repeat(facts.length), rows: [0, 1].map((n) => facts.map((fact) => fact[n])) },
    ],
    inline: [
      lines([invoice.title]),
      lines([invoice.vendor, ...invoice.address]),
      lines([...facts.map((fact) => fact.join(" ").trim()), `${labels.customer} ${customer[0]}`]),
    ],
  }[layout];
  const keys = Object.keys(columns);
  const sums = sumsOf(invoice);
  const sumRows = Object.entries(invoice.sums).flatMap(([key, label]) => [
    [label.replace("%", `${rate}%`), sums[key]],
    ...(key === "subtotal" ? invoice.charges : []),
    ...(key === "tax" && invoice.secondTax ? [[invoice.secondLabel, invoice.secondTax]] : []),
  ]);
  return {
    head,
    table: {
      align: keys.map((key) => (key === "description" || key === "place" ? "l" : "r")).join(""),
      heading: Object.values(columns),
      rows: invoice.items.map((item, n) => keys.map((key) => cellsOfItem(invoice, item, n)[key] ?? "")),
    },
    foot: [
      {
        align: "lrr",
        rows: [...sumRows, ...invoice.afterTotal].map(([label, cents]) => ["", label, moneyOf(invoice, cents, true)]),
      },
      lines([...invoice.notes, invoice.footer]),
    ],
  };
}

const WIDTH = 84;

function layOut({ align, rows }) {
  const split = rows.map((row) => [...align].map((_, n) => (row[n] ?? "").split("\n")));
  const widths = [...align].map((_, n) => 3 + Math.max(...split.flatMap((row) => row[n].map(({ length }) => length))));
  if (align.includes("r")) widths[align.search(/lr|l$/)] += Math.max(0, WIDTH - added(widths));
  const pad = (cell, n) => (align[n] === "l" ? cell.padEnd(widths[n]) : `${cell.padStart(widths[n] - 2)}  `);
  return split.map((row) =>
    Array.from({ length: Math.max(...row.map(({ length }) => length)) }, (_, line) =>
      row
        .map((cell, n) => pad(cell[line] ?? "", n))
        .join("")
        .trimEnd(),
    ).join("\n"),
  );
}

export function textOf(invoice) {
  const { head, table, foot } = partsOf(invoice);
  const [heading, ...rows] = layOut({ ...table, rows: [table.heading, ...table.rows] });
  const blocks = (tables) => tables.map((each) => layOut(each).join("\n"));
  const count = Math.ceil(rows.length / invoice.perPage);
  const pages = Array.from({ length: count }, (_, n) => {
    const own = rows.slice(n * invoice.perPage, (n + 1) * invoice.perPage);
    return [
      ...(n === 0 || invoice.repeatsHead ? blocks(head) : []),
      [...(n === 0 || !invoice.headingOnce ? [heading] : []), ...own].join("\n"),
      ...(n === count - 1 ? blocks(foot) : []),
      ...(count > 1 ? [`Page ${n + 1} of ${count}`] : []),
    ].join("\n\n");
  });
  return asText(...pages.map((page) => `${page}\n`));
}

/** In the form of `valuesOf`. */
export function truthOf(invoice) {
  const sums = sumsOf(invoice);
  const plain = (cents) => (cents === null ? null : (cents / 100).toFixed(2));
  const printed = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value));
  return {
    fields: printed({
      vendor: invoice.vendor,
      invoice_number: invoice.number,
      issue_date: invoice.issued,
      due_date: invoice.labels.due && invoice.due,
      currency: invoice.currency,
      subtotal: invoice.sums.subtotal && plain(sums.subtotal),
      tax: invoice.sums.tax && plain(sums.tax + (invoice.secondTax ?? 0)),
      total: plain(sums.total),
    }),
    items: invoice.items
      .filter(({ note }) => !note)
      .map((item) =>
        printed({
          description: item.description.replaceAll("\n", " "),
          quantity: item.quantity?.toString(),
          unit_price: plain(item.price),
          amount: plain(amountOf(item)),
        }),
      ),
  };
}

export function valuesOf({ fields, items }) {
  const plain = (values) =>
    Object.fromEntries(Object.entries(values).flatMap(([name, { value }]) => (value === null ? [] : [[name, value]])));
  return { fields: plain(fields), items: items.map(plain) };
}

/** The right extraction as a model would give it: a whole line for a passage, and no place within it. */
export function answerOf(invoice, text = textOf(invoice)) {
  const lines = text.pages.flatMap((page, n) =>
    page.split("\n").map((line) => ({ passage: line.trim(), page: n + 1 })),
  );
  const find = (printed, label = "", from = 0) => {
    const start = lines.findIndex(({ passage }, n) => n >= from && passage.includes(label));
    return { printed, ...lines.slice(start).find(({ passage }) => passage.includes(printed)) };
  };
  const truth = truthOf(invoice).fields;
  const sums = sumsOf(invoice);
  let next = lines.findIndex(({ passage }) => passage.includes(invoice.columns.amount)) + 1;
  const items = invoice.items
    .filter(({ note }) => !note)
    .map((item) => {
      const { quantity, price, amount } = cellsOfItem(invoice, item, 0);
      next = lines.findIndex(({ passage }, n) => n >= next && passage.includes(amount)) + 1;
      const found = (printed) => ({ printed, ...lines[next - 1] });
      const description = found(item.description.replaceAll("\n", " "));
      return { description, quantity: found(quantity), unit_price: found(price), amount: found(amount) };
    });
  const date = (key) => find(dateOf(invoice, invoice[key]), invoice.labels[key]);
  const sum = (key) => find(moneyOf(invoice, sums[key], true), invoice.sums[key].replace(/ ?\(?%.*/, ""), next);
  const fields = {
    vendor: find(invoice.vendor),
    invoice_number: find(invoice.number),
    issue_date: date("issued"),
    ...(truth.due_date && { due_date: date("due") }),
    currency: { ...sum("total"), printed: (invoice.signs ?? SIGNS)[invoice.currency] },
    ...(truth.subtotal && { subtotal: sum("subtotal") }),
    ...(truth.tax && { tax: sum("tax") }),
    total: sum("total"),
  };
  return { fields, items };
}
