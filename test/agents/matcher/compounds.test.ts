import { describe, expect, it } from "vitest";
import { type Columns, converted, drafted, times } from "./situations.js";

const signed: Columns = { amount: { type: "decimal", description: "signed: money in is positive" } };
const amounts = async (...given: Parameters<typeof converted>) =>
  (await converted(...given)).amount.map((value: string | null) =>
    value === null || value === "held" ? value : Number(value),
  );

describe("debit and credit", () => {
  const file = { "Paid Out": ["12.50", "", ""], "Paid In": ["", "1,000.00", ""], Balance: ["5.00", "6.00", "7.00"] };

  it("become one signed amount, and a row with neither stays empty", async () => {
    expect(drafted(file, signed)).toEqual({ amount: "Paid Out + Paid In" });
    expect(await amounts(file, signed)).toEqual([-12.5, 1000, null]);
  });

  it("may already carry a minus", async () => {
    expect(await amounts({ Soll: ["-12,50", ""], Haben: ["", "3,10"] }, signed)).toEqual([-12.5, 3.1]);
  });

  it("hold a later row whose sign is not the column's", async () => {
    expect(await amounts(file, signed, {}, { ...file, "Paid Out": ["-1.00", "", "2.00"] })).toEqual(["held", 1000, -2]);
  });

  it("hold a later credit with a minus, though no credit has been seen", async () => {
    const later = { Debit: ["", ""], Credit: ["3.00", "-4.00"] };
    expect(await amounts({ Debit: ["1.50", "2.00"], Credit: ["", ""] }, signed, {}, later)).toEqual([3, "held"]);
  });

  it("take the unit that the column's description states", async () => {
    expect(await amounts(file, { amount: { type: "integer", description: "signed, in cents" } })).toEqual([
      -1250,
      100_000,
      null,
    ]);
  });

  it("follow a column in which spending is positive", async () => {
    expect(await amounts(file, { amount: { type: "decimal", description: "money out is positive" } })).toEqual([
      12.5,
      -1000,
      null,
    ]);
  });

  it("are a suggestion when nothing says that the column is signed", () => {
    expect(drafted(file, { amount: "decimal" })).toEqual({ amount: "Paid Out + Paid In?" });
  });

  it("give way to an amount that has its signs", () => {
    expect(drafted({ ...file, Amount: ["-12.50", "1000.00", "0.00"] }, signed)).toEqual({ amount: "Amount" });
  });

  it("are told apart by the running balance when there is no header", async () => {
    const bare = {
      a: ["", "20.00", "", "5.00"],
      b: ["10.00", "", "7.00", ""],
      c: ["90.00", "110.00", "103.00", "108.00"],
    };
    expect(await amounts(bare, signed, { hasHeader: false })).toEqual([-10, 20, -7, 5]);
    expect(drafted({ a: bare.a, b: bare.b }, signed, { hasHeader: false }).amount).toMatch(/\?\?$/);
  });

  it("come out of a signed amount", async () => {
    expect(await converted({ Amount: ["-4.5", "3.5"] }, { debit: "decimal", credit: "decimal" })).toEqual({
      debit: ["4.5", null],
      credit: [null, "3.5"],
    });
  });
});

describe("signs", () => {
  it.each([
    ["Type", "Debit", "Credit"],
    ["Af Bij", "Af", "Bij"],
    ["Soll/Haben", "S", "H"],
    ["Dr/Cr", "DR", "CR"],
  ])("come from a flag in %s, and an unknown flag holds its row", async (header, out, into) => {
    const file = { Amount: ["5.00", "7.25", "1.00"], [header]: [out, into, out] };
    expect(drafted(file, signed)).toEqual({ amount: "Amount" });
    expect(await amounts(file, signed, {}, { ...file, [header]: [out, into, "7"] })).toEqual([-5, 7.25, "held"]);
    expect(await amounts(file, signed, {}, { ...file, [header]: [out, into, ""] })).toEqual([-5, 7.25, "held"]);
  });

  it("hold a later amount that has a minus beside its flag", async () => {
    const file = { Amount: ["5.00", "7.25"], Type: ["debit", "credit"] };
    expect(await amounts(file, signed, {}, { ...file, Amount: ["5.00", "-7.25"] })).toEqual([-5, "held"]);
    const later = { ...file, Amount: ["-5.00", "-7.25"] };
    expect(await amounts(file, signed, {}, later)).toEqual(["held", "held"]);
    expect(await amounts({ ...file, Type: ["credit", "credit"] }, signed, {}, later)).toEqual([-5, "held"]);
  });

  it("leave cents to be divided", async () => {
    expect(await amounts({ "Amount (cents)": ["1200 CR", "350 DR"] }, signed)).toEqual([12, -3.5]);
  });

  it("are not applied twice", async () => {
    expect(await amounts({ Amount: ["-5.00", "7.25"], Type: ["debit", "credit"] }, signed)).toEqual([-5, 7.25]);
  });

  it("do not come from the kind of card", async () => {
    expect(
      await amounts({ Amount: ["5.00", "7.25"], "Card Type": ["debit", "credit"] }, { amount: "decimal" }),
    ).toEqual([5, 7.25]);
  });

  it("stay out of a table that keeps the flag", async () => {
    const file = { Amount: ["5.00", "7.25"], Type: ["debit", "credit"] };
    expect(await amounts(file, { amount: "decimal", type: "text" })).toEqual([5, 7.25]);
  });

  it("come from a CR or DR suffix", async () => {
    const file = { Amount: ["1,200.50 CR", "30.00DR", ""] };
    expect(drafted(file, signed)).toEqual({ amount: "Amount" });
    expect(await amounts(file, signed, {}, { Amount: [...file.Amount, "4.00"] })).toEqual([1200.5, -30, null, "held"]);
    expect(await amounts({ Amount: ["9.00", "2.00 CR"] }, signed)).toEqual([-9, 2]);
  });

  it("are in doubt when the file has none", () => {
    expect(drafted({ Amount: ["5.00", "7.25"] }, signed)).toEqual({ amount: "Amount?" });
  });
});

describe("minor units", () => {
  it("are found by name, in either direction", async () => {
    expect(drafted({ cents: ["4999", "120"] }, { amount: "decimal" }).amount).toMatch(/^cents/);
    expect(await amounts({ amount_cents: ["4999", "120"] }, { amount: "decimal" })).toEqual([49.99, 1.2]);
    expect(await converted({ Price: ["49.99"] }, { price_cents: "integer" })).toEqual({ price_cents: ["4999"] });
    expect(await converted({ "Price (cents)": ["4999"] }, { price_cents: "integer" })).toEqual({
      price_cents: ["4999"],
    });
  });

  it("are only suggested by size", async () => {
    const columns: Columns = { amount: { type: "decimal", samples: times(20, (n) => `${20 + n}.95`) } };
    const file = { Amount: ["2495", "3100", "1999"] };
    expect(drafted(file, columns)).toEqual({ amount: "Amount?" });
    expect(await amounts(file, columns)).toEqual([24.95, 31, 19.99]);
    expect(drafted({ Amount: ["24", "31", "19"] }, columns)).toEqual({ amount: "Amount" });
  });

  it("follow the currency where it has no hundredths", async () => {
    const file = { amount_minor: ["4999", "120", "1500"], currency: ["eur", "jpy", "kwd"] };
    expect(await amounts(file, { amount: "decimal" })).toEqual([49.99, 120, 1.5]);
    expect(drafted({ amount_minor: ["4999", "120"], currency: ["EUR", "JPY"] }, { amount: "decimal" })).toEqual({
      amount: "amount_minor?",
    });
  });

  it("hold a later row whose currency has no hundredths", async () => {
    const file = { amount_cents: ["4999", "120", ""], currency: ["EUR", "USD", "EUR"] };
    expect(drafted(file, { amount: "decimal" })).toEqual({ amount: "amount_cents" });
    const later = { ...file, currency: ["", "jpy", "EUR"] };
    expect(await amounts(file, { amount: "decimal" }, {}, later)).toEqual([49.99, "held", null]);
  });

  it.each([
    ["Price per unit (cents)", "unit_price", "1.29"],
    ["Price (p)", "price", "1.29"],
    ["Sales (k)", "sales", "129000"],
    ["Sales (in 1,000)", "sales", "129000"],
    ["Umsatz (TEUR)", "umsatz", "129000"],
    ["Revenue (M)", "revenue", "129000000"],
    ["Total Height (m)", "total_height", "129"],
    ["Cases per 100 thousand", "cases", "129"],
  ])("or thousands are seen in %s as they are meant", async (header, column, value) => {
    expect(await converted({ [header]: ["129"] }, { [column]: "decimal" })).toEqual({ [column]: [value] });
  });

  it("are not read into a rate", async () => {
    expect(await converted({ "Cases per million": ["12"] }, { cases_per_million: "decimal" })).toEqual({
      cases_per_million: ["12"],
    });
  });
});

describe("names of people", () => {
  it.each([
    ["First Name", "Last Name"],
    ["Prénom", "Nom"],
    ["Nombre", "Apellidos"],
    ["Vorname", "Name"],
  ])("are joined from %s and %s", async (first, last) => {
    const file = { [last]: ["Ruiz", "Park"], [first]: ["Ana", "Eun"] };
    expect(await converted(file, { customer_name: "text" })).toEqual({ customer_name: ["Ana Ruiz", "Eun Park"] });
    expect(drafted(file, { first_name: "text", last_name: "text" })).toEqual({ first_name: first, last_name: last });
    expect(drafted(file, { product_name: "text" })).toEqual({});
  });

  it("are split as a suggestion, losing nothing", async () => {
    const columns: Columns = { first_name: "text", last_name: "text" };
    const want = { first_name: ["Ana", "Jan"], last_name: ["Ruiz", "van Dam"] };
    expect(drafted({ "Full Name": ["Ana Ruiz", "Jan van Dam"] }, columns)).toEqual({
      first_name: "Full Name?",
      last_name: "Full Name?",
    });
    expect(await converted({ "Full Name": ["Ana Ruiz", "Jan van Dam"] }, columns)).toEqual(want);
    expect(await converted({ Employee: ["Ruiz, Ana", "van Dam, Jan"] }, columns)).toEqual(want);
  });
});

describe("parts", () => {
  it("join a date with its own time", async () => {
    const file = {
      "Start Date": ["25.03.2024"],
      "End Date": ["26.03.2024"],
      "End Time": ["17:00"],
      "Start Time": ["08:30"],
    };
    expect(await converted(file, { started_at: "timestamp", ended_at: "timestamp" })).toEqual({
      started_at: ["2024-03-25 08:30:00"],
      ended_at: ["2024-03-26 17:00:00"],
    });
  });

  it("join year, month and day, and hold a row that lacks one", async () => {
    const file = {
      Day: ["5", "28", "", "1", "2", "3", ""],
      Month: ["3", "11", "4", "1", "1", "1", ""],
      Year: [...times(6, () => 2024), ""],
    };
    expect((await converted(file, { date: "date" })).date).toEqual([
      "2024-03-05",
      "2024-11-28",
      "held",
      "2024-01-01",
      "2024-01-02",
      "2024-01-03",
      null,
    ]);
  });

  it("join a bare date with the time that is named as the column is", async () => {
    const file = {
      Date: ["2024-03-01", "2024-03-20"],
      "Start Time": ["08:00", "09:30"],
      "End Time": ["16:00", "17:30"],
    };
    expect((await converted(file, { started_at: "timestamp" })).started_at).toEqual([
      "2024-03-01 08:00:00",
      "2024-03-20 09:30:00",
    ]);
  });

  it("put no joined name in a person's number", () => {
    const file = { "First Name": ["Ana", "Bo"], "Last Name": ["Ruiz", "Ek"] };
    expect(drafted(file, { member_number: "text" })).toEqual({});
  });

  it.each([
    ["Weight (g)", "weight_kg", "1250", "1.25"],
    ["Weight (lb)", "weight_kg", "10", "4.536"],
    ["Length cm", "length_mm", "1.5", "15"],
    ["Revenue ($000s)", "revenue", "12", "12000"],
  ])("suggest converting %s for %s", async (header, column, value, expected) => {
    const given = [{ [header]: [value] }, { [column]: { type: "decimal", scale: 3 } }] as const;
    expect(drafted(...given)).toEqual({ [column]: `${header}?` });
    expect(await converted(...given)).toEqual({ [column]: [expected] });
  });

  it("join numbered lines", async () => {
    const file = { "Address 1": ["1 High St", "2 Low Rd"], "Address 2": ["Flat 3", ""] };
    expect(await converted(file, { address: "text" })).toEqual({ address: ["1 High St, Flat 3", "2 Low Rd"] });
  });

  it("take the first that is filled", async () => {
    const file = { "Home Phone": ["555-010-2000", ""], "Work Phone": ["", "555-010-3000"] };
    expect(await converted(file, { phone: "text" })).toEqual({ phone: ["555-010-2000", "555-010-3000"] });
  });
});
