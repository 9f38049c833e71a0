import { describe, expect, it } from "vitest";
import { drafted, times } from "./situations.js";

const VALUES = {
  name: ["Ada Dummett", "Hugo Fictif", "Olga Exempel"],
  prose: ["Paper and toner", "Rent for March", "Fuel for the van"],
  code: ["#1001", "#1002", "#1003"],
  count: ["3", "12", "7"],
  money: ["12.50", "8.00", "130.25"],
  date: ["2024-03-01", "2024-03-15", "2024-04-20"],
  email: times(3, (n) => `person${n}@example.com`),
};
const TYPES = {
  name: "text",
  prose: "text",
  code: "text",
  email: "text",
  count: "integer",
  money: "decimal",
  date: "date",
} as const;
type Case = [table: string, header: string, column: string, values: keyof typeof VALUES];

const alone = (...[table, header, column, values]: Case) =>
  drafted({ [header]: VALUES[values] }, { [column]: { type: TYPES[values], required: true } }, { table })[column];

describe("a required column, and the only source that it could have", () => {
  it.each<Case>([
    ["t", "Gross", "gross_pay", "money"],
    ["t", "Shipping", "shipping_cost", "money"],
    ["t", "Name", "tenant_name", "name"],
    ["t", "Batch", "batch_number", "code"],
    ["t", "Invoice Amount", "amount", "money"],
    ["suppliers", "Record ID", "supplier_id", "code"],
    ["payroll", "Cheque Date", "paid_on", "date"],
    ["reservations", "Ankunft", "check_in", "date"],
    ["shipments", "Empfänger PLZ", "destination_zip", "code"],
    ["opportunities", "Account Executive", "owner", "name"],
    ["t", "Valuta", "value_date", "date"],
    ["t", "注文番号", "order_number", "code"],
    ["t", "Дата оплаты", "paid_on", "date"],
  ])("in %s, accepts %s for %s", (...given) => {
    expect(alone(...given)).toBe(given[1]);
  });

  it.each<Case>([
    ["t", "Amount", "net_amount", "money"],
    ["t", "Amount", "tax_amount", "money"],
    ["t", "Price", "unit_price", "money"],
    ["t", "Tax Amount", "amount", "money"],
    ["t", "Amount (lakh)", "amount", "money"],
    ["t", "Amount x100", "amount", "money"],
    ["t", "City", "billing_city", "name"],
    ["t", "Date", "due_date", "date"],
    ["t", "Cheque Date", "paid_on", "date"],
    ["t", "Posting Text", "posted_by", "prose"],
    ["t", "Approved By", "approval", "name"],
    ["t", "Tax", "tax_rate", "money"],
    ["orders", "ID", "customer_id", "code"],
    ["orders", "Record ID", "customer_id", "code"],
    ["orders", "Name", "customer_name", "code"],
    ["orders", "Ship Date", "delivery_date", "date"],
    ["orders", "Ship Date", "order_date", "date"],
    ["orders", "Supplier Email", "email", "email"],
    ["orders", "Quantity Returned", "quantity", "count"],
    ["orders", "Shipping Count", "shipping_cost", "count"],
    ["invoices", "Open Balance", "total_amount", "money"],
    ["invoices", "Amount", "amount_due", "money"],
    ["invoices", "Amount", "amount_paid", "money"],
    ["invoices", "Date", "paid_on", "date"],
    ["invoices", "Due Date", "invoice_date", "date"],
    ["payslips", "YTD Gross", "gross_pay", "money"],
    ["payslips", "Overtime Hours", "hours", "money"],
    ["shipments", "Shipper City", "destination_city", "name"],
    ["shipments", "City", "destination_city", "name"],
    ["shipments", "Pickup Date", "delivered_on", "date"],
    ["projects", "Start Date", "hire_date", "date"],
  ])("in %s, does not accept %s for %s", (...given) => {
    expect(alone(...given)).not.toBe(given[1]);
  });

  it("asks when the file has another sum of money", () => {
    const file = { "Invoice Amount": VALUES.money, Received: ["1.00", "2.50", "9.75"] };
    expect(drafted(file, { amount: { type: "decimal", required: true } })).toEqual({ amount: "Invoice Amount?" });
  });
});

describe("a table's trade", () => {
  it("shows in the columns when the table's name does not tell", () => {
    const file = { Guest: VALUES.name, Room: VALUES.count, Nights: ["1", "2", "1"], Departure: VALUES.date };
    expect(drafted(file, { check_out: "date" })).toEqual({ check_out: "Departure" });
    expect(drafted({ Departure: VALUES.date }, { check_out: "date" }).check_out).not.toBe("Departure");
  });

  it("gives way to the column's own name", () => {
    const file = { "Document Date": VALUES.date, Rechnungsdatum: VALUES.date.toReversed() };
    expect(drafted(file, { invoice_date: "date" }, { table: "invoices" })).toEqual({ invoice_date: "Rechnungsdatum" });
  });
});
