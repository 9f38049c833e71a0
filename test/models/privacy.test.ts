import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { StandIns } from "../../src/models/privacy/stand-ins.js";
import { call, MODELS, submit } from "../support/scripted-model.js";
import { ALL, setup, task } from "./setup.js";

const shape = (text) =>
  text
    .replace(/\p{Lu}/gu, "A")
    .replace(/[\p{Ll}\p{Lo}]/gu, "a")
    .replace(/\d/g, "9");
const cases = (text) => text.trim().split(/\s*[|\n]\s*/);
const PII = { pii: true };

const PERSONAL = cases(`
  ann.miller+shop@private.example | JÖRG@Müller-Bau.de | o'brien@mail.co.uk | broken@gmail
  +1 415 555 0132 | +14155550132 | (415) 555-0132 | 415.555.0132 | 1-800-555-0199 | 001-415-555-0132
  +44 (0)20 7946 0958 | 020 7946 0958 | 07700900123 | 030/12345678 | 01 99 00 12 34 | 01.99.00.12.34
  (11) 91234-5678 | 98765 43210 | +49\u00a030\u00a012345678
  4111111111111111 | 4111 1111 1111 1112 | 5555-5555-5555-4444 | 378282246310005 | 3782 822463 10005
  DE89370400440532013000 | DE89 3704 0044 0532 0130 00 | gb82west12345698765432 | FR14 2004 1010 0505 0001 3M02 606
  078-05-1120 | AB 12 34 56 C | 046-454-286 | 123.456.789-09 | 12345678Z | X1234567L | RSSMRA85T10A562S
  2 55 08 14 168 025 38 | 756.1234.5678.97 | 811228-9874 | 131052-308T | 2345 6789 0123 | ABCPD1234E
  11010519491231002X | HEGG560427MVZRRL04 | S1234567D | 85.07.30-033.28 | 900101-1234567`);

const ORDINARY = cases(`
  2024-03-04 | 03/04/2024 | 01.02.2024 10:30 | 01-02-2024 1030 | 01.02.24 10.30 | 20240304 | 20240304123059
  2024-03-04T10:30:00.123456+01:00 | Wed Oct 10 20:19:24 +0000 2018 | 04/Mar/2024:10:30:00 +0100 | 09:30 - 10:45
  2024-03-04 09:30:00 +0530 | 01/02/2024 - 03/04/2024 | 1709548200 | 1709548200123 | 1709548200123456 | 1709548200.123
  1,234,567.89 | 1.234.567,89 | 1 234 567 890 | +1234567.89 | +12 345 678.90 | +1.234.567.890 | -4155550132 | 10@5.00
  (123) | (1,234.50) | 0.4111111111111111 | +40.7127761234 | 0123456.789 | 612 345 678
  4155550132 | 123456789 | 0000012345 | ORD-2024-000123 | INV-415-555-0132 | 112-1234567-1234567 | 02134-1234
  4006381333931 | 978-0-306-40615-7 | 192.168.100.200 | 10.20.30.40 | v1.2.3 | CC-1234567 | 1Z999AA10123456784
  550e8400-e29b-41d4-a716-446655440000 | be12a4c0ffee1234 | 4111111111111112 | Mobile 1299.00 | Hotel 1234567`);

test.each(PERSONAL)("%s gets a stand-in of its shape", (value) => {
  const standIns = new StandIns();
  const standIn = standIns.mask(value);
  expect(standIn).not.toBe(value);
  expect(shape(standIn)).toBe(shape(value));
  expect(standIns.mask(`Row 7:\n"${value}", not valid.`)).toBe(`Row 7:\n"${standIn}", not valid.`);
  expect(new StandIns().mask(`见${value}。`)).not.toContain(value);
  expect(standIns.mask(standIn)).toBe(standIn);
  expect(standIns.restore({ [standIn]: [`is '${standIn}'`] })).toEqual({ [value]: [`is '${value}'`] });
  expect(new StandIns().mask(value)).not.toBe(standIn);
});

test.each(ORDINARY)("%s stays as it is", (value) => {
  expect(new StandIns().mask(value)).toBe(value);
});

test("no date, time, amount, epoch time or id is masked", () => {
  const moment = fc.date({ min: new Date("1950-01-01"), max: new Date("2033-01-01"), noInvalidDate: true });
  const property = fc.property(moment, fc.integer(), fc.uuid(), (date, cents, uuid) => {
    const values = [date.toISOString(), date.toUTCString(), String(date.getTime()), String(cents), uuid];
    for (const locale of ["en-US", "en-GB", "de-DE", "fr-FR", "nl-NL", "sv-SE"]) {
      values.push(date.toLocaleString(locale), (cents / 100).toLocaleString(locale, { signDisplay: "always" }));
    }
    expect(new StandIns().mask(values)).toEqual(values);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("bare digits are masked under a telling name or after a telling word", () => {
  const shown = (name) => new StandIns().cell("4155550132", { pii: false, name }) === "4155550132";
  expect(["phone", "homePhone", "Tel. No", "SSN", "national_id", "phone_2", "Passport Number"].filter(shown)).toEqual(
    [],
  );
  expect(["order_id", "phone_verified_at", "hotel", "card_id"].filter((name) => !shown(name))).toEqual([]);
  expect(new StandIns().cell("0.79012722", { pii: false, name: "plasma_cells" })).toBe("0.79012722");
  const masked = new StandIns().mask(["call 078051120", "SSN: 078051120", { mobile: 4155550132 }, "415-555-0132x12"]);
  expect(JSON.stringify(masked)).not.toMatch(/078051120|4155550132|0132x/);
});

test("spellings of one value get matching stand-ins, and a domain has its own", () => {
  const standIns = new StandIns();
  const [local, e164, upper, lower, other] = standIns.mask(
    cases("(415) 555-0132 | +14155550132 | Ann.Miller@Private.org | ann.miller@private.org | bob@private.org"),
  );
  expect(e164).toBe(`+1${local.replace(/\D/g, "")}`);
  expect(upper.toLowerCase()).toBe(lower);
  expect(standIns.restore(`@${other.split("@")[1]}`)).toBe("@private.org");
  expect(other.split("@")[1]).toBe(lower.split("@")[1]);
});

test("any pii cells can be turned back, and are not masked twice", () => {
  const cell = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }), fc.nat(200_000).map(String));
  const property = fc.property(fc.array(cell, { maxLength: 30 }), (values) => {
    const standIns = new StandIns();
    const shown = values.map((value) => standIns.cell(value, PII));
    expect(standIns.mask(shown)).toEqual(shown);
    expect(standIns.restore(shown)).toEqual(values);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("a short pii cell gets a tag, so that the model's own words are never taken for it", () => {
  const standIns = new StandIns();
  expect(["M", "42"].map((value) => standIns.cell(value, PII)).join()).toMatch(/^[A-Z]~[a-z]{6},\d\d~[a-z]{6}$/);
  const own = [..."BCDFGHJKLMNPQRSTVWXZ", ...Array.from({ length: 100 }, (_, n) => String(n))];
  expect(standIns.restore(own)).toEqual(own);
});

test("a cell that happens to equal a stand-in keeps its own value", () => {
  const standIns = new StandIns();
  const standIn = standIns.cell("90210", PII);
  expect(standIns.restore([standIn, standIns.cell(standIn, { pii: false })])).toEqual(["90210", standIn]);
});

test("a pii date stays a date in the same order", () => {
  expect(new StandIns().cell("25/03/1984", PII)).toMatch(/^(1[3-9]|2\d)\/0[1-9]\/19\d\d$/);
});

test("a long cell is never cut inside a number", () => {
  const cell = new StandIns().cell("Card 4111111111111111 was declined", { pii: false, maxLength: 12 });
  expect(cell).toMatch(/^Card \d{16}…$/);
  expect(cell).not.toContain("4111111");
});

const result = z.object({ value: z.string() });

test.each(ALL)("%s sees only stand-ins, and the tools and the result only real values", async (use) => {
  const { session, server, calls } = await setup({ use }, [
    ({ input }) => call("profile", { column: input.name }),
    ({ input }) => submit({ value: input.name }),
    ({ input }) => submit({ value: input.note.split("\n")[1] }),
  ]);
  const input = { name: session.showCell("Ann Miller", PII), note: "Write to\nann@private.example" };
  const check = async ({ value }) => (value.includes("@") ? [] : [`${value} is not (415) 555-0132`]);

  expect((await session.run(task({ input, result, check }))).result).toEqual({ value: "ann@private.example" });
  expect(server.requests[1].results[0].error).toContain(`There is no column ${input.name}.`);
  expect(server.sent + JSON.stringify(calls)).not.toMatch(/Miller|private\.example|555-0132/);
});

describe("a stand-in that the model has changed is refused, not loaded", () => {
  test.each([
    ["ann.miller@private.example", (standIn) => standIn.toUpperCase()],
    ["(415) 555-0132", (standIn) => `+1${standIn.replace(/\D/g, "")}`],
    ["Ann Miller", (standIn) => standIn.split(" ")[1]],
  ])("%s", async (value, change) => {
    const { session, server } = await setup({ use: MODELS.anthropic }, [
      ({ input }) => submit({ value: change(input) }),
      ({ input }) => submit({ value: input }),
    ]);
    const outcome = await session.run(task({ input: session.showCell(value, PII), result, check: async () => [] }));
    expect(outcome.result).toEqual({ value });
    expect(server.requests[1].results[0].error).toContain("Copy it whole");
  });
});

test("under `send: names` no cell is shown", async () => {
  const { session } = await setup({ use: MODELS.anthropic, send: "names" }, []);
  expect([session.sendsValues, session.showCell("12", { pii: false })]).toEqual([false, null]);
});
