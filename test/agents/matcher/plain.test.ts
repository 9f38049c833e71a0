import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assign } from "../../../src/agents/mapping/builtin/assign.js";
import { draftMatches } from "../../../src/agents/mapping/builtin/draft-matches.js";
import { rankCandidates } from "../../../src/agents/mapping/builtin/rank-candidates.js";
import type { ColumnType } from "../../../src/spec/types.js";
import { drafted, situationOf, times } from "./situations.js";

const VALUES = {
  text: ["Lorem ipsum", "Dolor", "Sit amet"],
  integer: ["3", "12", "7"],
  decimal: ["12.50", "8.00", "130.25"],
  date: ["2024-03-01", "2024-03-15", "2024-04-20"],
} satisfies Partial<Record<ColumnType, string[]>>;
type Case = [header: string, column: string, type: keyof typeof VALUES];
const emails = times(8, (n) => `person${n}@example.com`);

describe("names", () => {
  it.each<Case>([
    ["Qty", "quantity", "integer"],
    ["CUSTNAME", "customer_name", "text"],
    ["Order ID", "id", "integer"],
    ["Order No.", "order_id", "integer"],
    ["Order Date", "ordered_on", "date"],
    ["Date of Birth", "birth_date", "date"],
    ["DOB", "date_of_birth", "date"],
    ["ZIP", "postal_code", "text"],
    ["Rechnungsdatum", "invoice_date", "date"],
    ["Kundennummer", "customer_id", "integer"],
    ["Bestellmenge", "quantity", "integer"],
    ["Waehrung", "currency", "text"],
    ["Prix unitaire", "unit_price", "decimal"],
    ["Date de livraison", "delivery_date", "date"],
    ["Fecha de nacimiento", "birth_date", "date"],
    ["Importo", "amount", "decimal"],
    ["Factuurnummer", "invoice_number", "integer"],
    ["Alpha Value", "alpha", "decimal"],
    ["Amount (EUR)", "amount", "decimal"],
    ["Ship-To City", "shipping_city", "text"],
    ["Surname", "last_name", "text"],
    ["Dept", "department", "text"],
    ["Date", "invoiced_on", "date"],
    ["Calib. Date", "calibration_date", "date"],
    ["Tax", "tax_amount", "decimal"],
    ["Licences", "licence_count", "integer"],
  ])("accepts %s for %s", (header, column, type) => {
    expect(drafted({ [header]: VALUES[type] }, { [column]: type }, { table: "orders" })).toEqual({ [column]: header });
  });

  it.each<Case>([
    ["Billing City", "shipping_city", "text"],
    ["Price 2023", "price_2024", "decimal"],
    ["Customer ID", "id", "integer"],
    ["Customer ID", "product_id", "integer"],
    ["Customer Name", "customer_city", "text"],
    ["Customer Name", "product_name", "text"],
    ["Customer Name", "name", "text"],
    ["County", "country", "text"],
    ["Net Amount", "gross_amount", "decimal"],
    ["Balance", "amount", "decimal"],
    ["Tax Amount", "amount", "decimal"],
    ["Area sq km", "area_sq_mi", "decimal"],
    ["Price per kg", "total_price", "decimal"],
    ["Amount USD", "amount_eur", "decimal"],
    ["Start Date", "end_date", "date"],
    ["Date of Birth", "order_date", "date"],
    ["Updated", "created_at", "date"],
    ["Order Status", "order_type", "text"],
  ])("does not take %s for %s", (header, column, type) => {
    expect(drafted({ [header]: VALUES[type] }, { [column]: type }, { table: "orders" })).toEqual({});
  });

  it("only suggests a column of rates for an amount", () => {
    expect(drafted({ Tax: times(9, (n) => (n % 2 ? "19.00" : "7.00")) }, { tax_amount: "decimal" })).toEqual({
      tax_amount: "Tax?",
    });
  });

  it("asks about the last source that a column could take, if their names have anything in common", () => {
    const columns = { sku: "text", picker_number: "integer" } as const;
    expect(drafted({ SKU: VALUES.text, "Xq Ref": VALUES.integer }, columns).picker_number).toBe("Xq Ref?");
    expect(drafted({ SKU: VALUES.text, Xq: VALUES.integer }, columns).picker_number).toBeUndefined();
  });

  it("reads a column's description, but not what it excludes", () => {
    const file = { Tax: VALUES.decimal, "Invoice Total": ["1.00", "2.00", "3.00"] };
    expect(drafted(file, { x1: { type: "decimal", description: "invoice total, net of tax" } })).toEqual({
      x1: "Invoice Total?",
    });
  });

  it("learns from the headers of other layouts", () => {
    const mapping = { version: 1 as const, columns: [{ target: "amount", from: ["WRBTR"], steps: [] }] };
    const file = { MENGE2: VALUES.integer, Wrbtr: VALUES.decimal };
    expect(drafted(file, { amount: "decimal" }, { others: [{ columns: ["WRBTR"], mapping }] })).toEqual({
      amount: "Wrbtr",
    });
  });

  it("keeps the same name even when its values do not fit", () => {
    expect(drafted({ Amount: VALUES.text }, { amount: "decimal" })).toEqual({ amount: "Amount" });
  });

  it("leaves read-only columns alone, and gives an identity column only its own id", () => {
    const columns = { id: { type: "integer", identity: true }, total: { type: "decimal", readOnly: true } } as const;
    expect(drafted({ Ref: VALUES.integer, Total: VALUES.decimal }, columns)).toEqual({});
    expect(drafted({ ID: VALUES.integer }, columns)).toEqual({ id: "ID" });
  });
});

describe("values", () => {
  it("finds emails without a name, and does not guess between numbers", () => {
    const file = { f1: emails, f2: times(8, (n) => `${n}.5`), f3: times(8, (n) => `${n * 3}.5`) };
    const number = { type: "decimal", required: true } as const;
    expect(drafted(file, { email: "text", alpha: number, beta: number })).toEqual({ email: "f1" });
  });

  it("finds a column by the values that the table holds", () => {
    const codes = times(40, (n) => `AX-${1000 + n * 7}`);
    const file = { Foo: times(40, (n) => `ZZ-${n}`), Bar: codes };
    expect(drafted(file, { sku: { type: "text", samples: codes.slice(5) } })).toEqual({ sku: "Bar" });
  });

  it("sets no store by small numbers in common", () => {
    const counts = times(40, (n) => (n % 5) + 1);
    expect(drafted({ Rating: counts }, { quantity: { type: "integer", samples: counts } })).toEqual({});
  });

  it("tells a state from a status by the allowed values", () => {
    const status = { type: "text", values: ["pending", "completed"] } as const;
    const file = { State: ["Ohio", "Utah", "Iowa"], Progress: ["done", "pending", "done"] };
    expect(drafted(file, { status: { ...status, values: [...status.values] } }).status ?? "").not.toContain("State");
    expect(drafted({ State: file.Progress }, { status: { ...status, values: [...status.values] } })).toEqual({
      status: "State",
    });
  });

  it("ignores made-up names", () => {
    expect(drafted({ amount: VALUES.text }, { amount: "decimal" }, { hasHeader: false })).toEqual({});
  });
});

describe("several candidates", () => {
  const other = ["2024-03-02", "2024-03-17", "2024-04-22"];

  it("takes the transaction date and the plain amount", () => {
    const file = {
      "Value Date": other,
      "Transaction Date": VALUES.date,
      "Fee Amount": ["0.10", "0.20", "0.30"],
      "Converted Amount": ["13.10", "9.20", "140.30"],
      "Transaction Amount": VALUES.decimal,
    };
    expect(drafted(file, { date: "date", amount: "decimal" })).toEqual({
      date: "Transaction Date",
      amount: "Transaction Amount",
    });
  });

  it("calls a true tie a coin toss, unless the values are the same", () => {
    const cities = ["Oslo", "Lyon", "Graz"];
    expect(drafted({ "Billing City": cities, "Shipping City": ["Oslo", "Nice", "Linz"] }, { city: "text" })).toEqual({
      city: "Billing City??",
    });
    expect(drafted({ "Billing City": cities, "Shipping City": cities }, { city: "text" })).toEqual({
      city: "Billing City?",
    });
  });

  it("suggests one of several texts", () => {
    const file = { Memo: ["rent for May", "coffee", "gift"], Message: ["thank you", "order 7", "see you"] };
    expect(drafted(file, { description: "text" }).description).toMatch(/^\w+\?$/);
  });

  it("ranks every source, best first", () => {
    const situation = situationOf(
      { Note: VALUES.text, Total: VALUES.decimal, Amt: VALUES.decimal },
      { amount: "decimal" },
    );
    expect(rankCandidates(situation, "amount").map(({ source }) => source)).toEqual(["Amt", "Total", "Note"]);
    expect(rankCandidates(situation, "missing")).toEqual([]);
  });
});

describe("properties", () => {
  it("assigns for the greatest total gain", () => {
    const best = (gains: number[][], taken: number[] = []): number => {
      const [row, ...rest] = gains;
      if (!row) return 0;
      return Math.max(
        best(rest, taken),
        ...row.map((gain, n) => (taken.includes(n) ? 0 : gain + best(rest, [...taken, n]))),
      );
    };
    fc.assert(
      fc.property(fc.array(fc.array(fc.integer({ min: -3, max: 9 }), { maxLength: 5 }), { maxLength: 5 }), (gains) => {
        const chosen = assign(gains.flatMap((row, left) => row.map((gain, right) => ({ left, right, gain }))));
        expect(new Set(chosen.map(({ left }) => left)).size).toBe(chosen.length);
        expect(chosen.reduce((sum, { gain }) => sum + gain, 0)).toBe(best(gains));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("gives well-formed matches for any file", () => {
    const name = fc.oneof(
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.constantFrom(
        "amount",
        "Debit",
        "Credit",
        "date",
        "time",
        "name",
        "First Name",
        "Last Name",
        "cents",
        "constructor",
      ),
    );
    const cell = fc.oneof(fc.string(), fc.constantFrom("", "1.50", "-2", "2024-01-31", "10:30", "CR", "4.00 DR"));
    const type = fc.constantFrom<ColumnType>("text", "decimal", "integer", "timestamp", "boolean");
    fc.assert(
      fc.property(
        fc.dictionary(name, fc.array(cell, { minLength: 2, maxLength: 2 })),
        fc.dictionary(name, type),
        fc.boolean(),
        (file, columns, evolves) => {
          const matches = draftMatches(situationOf(file, columns, { evolves }));
          expect(new Set(matches.map(({ target }) => target)).size).toBe(matches.length);
          for (const { from, confidence, accepted, rivals } of matches) {
            expect(Object.keys(file)).toEqual(expect.arrayContaining([...from, ...(rivals ?? [])]));
            expect(confidence).toBeGreaterThan(0);
            expect(confidence >= 0.9).toBe(accepted);
          }
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("French price lists", () => {
  it("have HT for net after a sum of money, and for a height elsewhere", () => {
    const file = { "PU TTC": ["12,00", "24,60"], "PU HT": ["10,00", "20,50"], Ht: ["31", "47"] };
    expect(drafted(file, { net_unit_price: "decimal", height: "integer" })).toEqual({
      net_unit_price: "PU HT",
      height: "Ht",
    });
  });
});

describe("a header that is the table's own name", () => {
  const from = (values: string[]) => drafted({ Order: values }, { id: "text", name: "text" }, { table: "orders" });

  it("is suggested for the key, or for the name, if its values tell the rows apart", () => {
    expect(from(times(8, (n) => `A-${n}`))).toEqual({ id: "Order?" });
    expect(from(["Red roses", "Tulips", "White lilies", "Ferns", "Orchids"])).toEqual({ name: "Order?" });
    expect(from(times(8, (n) => `A-${n % 4}`))).toEqual({});
  });

  it("is not the key of another table, nor one that the database numbers", () => {
    const file = { Order: times(8, (n) => 1000 + n) };
    expect(drafted(file, { id: "integer" }, { table: "order_lines" })).toEqual({});
    expect(drafted(file, { id: { type: "integer", identity: true } }, { table: "orders" })).toEqual({});
  });
});

it("does not take dollars for a column of euros", () => {
  const file = { "Amount ($)": VALUES.decimal };
  expect(drafted(file, { amount_eur: "decimal" })).toEqual({ amount_eur: "Amount ($)??" });
  expect(drafted(file, { amount: { type: "decimal", description: "in euros" } })).toEqual({ amount: "Amount ($)??" });
  expect(drafted(file, { amount_cad: "decimal" })).toEqual({ amount_cad: "Amount ($)" });
});
