import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HELD, resultOf, run, SEEDED } from "./run.js";

const moments = fc
  .integer({ min: 1e8, max: 4e9 })
  .map((seconds) => ({ seconds, plain: new Date(seconds * 1000).toISOString().slice(0, 19).replace("T", " ") }));

describe("date", () => {
  it.each([
    [["DD/MM/YYYY"], "3/4/2024", "2024-04-03"],
    [["DD/MM/YYYY"], "29/02/2023", HELD],
    [["DD/MM/YYYY"], "29/02/2000", "2000-02-29"],
    [["DD/MM/YYYY"], "29/02/1900", HELD],
    [["DD/MM/YYYY", "MM/DD/YYYY"], "13/04/2024", "2024-04-13"],
    [["DD/MM/YYYY", "MM/DD/YYYY"], "04/04/2024", "2024-04-04"],
    [["DD/MM/YYYY", "MM/DD/YYYY"], "03/04/2024", HELD],
    [["ddd, Do MMM YYYY"], "Freitag, 1st März 2024", "2024-03-01"],
    [["MMM YYYY"], "Sept. 2024", "2024-09-01"],
    [["YYYYMMDD"], "2024031", HELD],
    [["DD.MM.YY"], "01.01.45", "2045-01-01"],
    [["DD.MM.YY"], "01.01.46", "1946-01-01"],
    [["hh:mm A"], "12:05 am", "00:05:00"],
    [["hh:mm A"], "13:05 pm", HELD],
    [["HH:mm"], "24:00", HELD],
    [["YYYY-MM-DDTHH:mm:ssZ"], "2024-03-01T08:30:00.120+0530", "2024-03-01 08:30:00.12+05:30"],
    [[], "2024-03-01", HELD],
  ])("in %j reads %j as %s", (formats, cell, expected) => expect(run({ op: "date", formats }, cell)).toBe(expected));

  it("keeps two-digit years in the past when told to", () => {
    expect(run({ op: "date", formats: ["DD.MM.YY"], century: "past" }, "01.01.26")).toBe("1926-01-01");
  });
});

describe("epoch and keep", () => {
  it.each([
    [{ op: "epoch", unit: "milliseconds" }, "1700000000120", "2023-11-14 22:13:20.12+00:00"],
    [{ op: "epoch", unit: "microseconds" }, "1700000000000001", "2023-11-14 22:13:20.000001+00:00"],
    [{ op: "epoch", unit: "seconds" }, "1700000000120", HELD],
    [{ op: "epoch", unit: "seconds" }, "0", HELD],
    [{ op: "epoch", unit: "spreadsheet-days" }, "45292", "2024-01-01"],
    [{ op: "epoch", unit: "spreadsheet-days" }, "45292.3541666667", "2024-01-01 08:30:00"],
    [{ op: "epoch", unit: "spreadsheet-days" }, "60", HELD],
    [{ op: "keep", part: "date" }, "2024-03-01 23:30:00-05:00", "2024-03-01"],
    [{ op: "keep", part: "date" }, "23:30:00", HELD],
    [{ op: "keep", part: "time" }, "2024-03-01 23:30:00", "23:30:00"],
    [{ op: "keep", part: "time" }, "2024-03-01", HELD],
    [{ op: "keep", part: "milliseconds" }, "08:30:00.120999", "08:30:00.12"],
    [{ op: "keep", part: "seconds" }, "1 March", HELD],
  ])("%j turns %j into %s", (step, cell, expected) => expect(run(step, cell)).toBe(expected));

  it("counts seconds as the calendar does", () => {
    const step = { op: "epoch", unit: "seconds" };
    fc.assert(
      fc.property(moments, ({ seconds, plain }) => run(step, `${seconds}`) === `${plain}+00:00`),
      SEEDED,
    );
  });
});

describe("zone", () => {
  it.each([
    [{ from: "Europe/Berlin" }, "2024-01-15 12:00:00", "2024-01-15 11:00:00+00:00"],
    [{ from: "Europe/Berlin" }, "2024-03-31 01:59:59", "2024-03-31 00:59:59+00:00"],
    [{ from: "Europe/Berlin" }, "2024-03-31 03:00:00", "2024-03-31 01:00:00+00:00"],
    [{ from: "Europe/Berlin" }, "2024-01-15 12:00:00-05:00", "2024-01-15 12:00:00-05:00"],
    [{ from: "Australia/Lord_Howe" }, "2024-10-06 02:15:00", HELD],
    [{ from: "Pacific/Apia" }, "2011-12-30 12:00:00", HELD],
    [{ to: "Asia/Kolkata" }, "2024-01-15 20:00:00.5+00:00", "2024-01-16 01:30:00.5"],
    [{ from: "-03:30", to: "UTC" }, "2024-01-15 12:00:00", "2024-01-15 15:30:00"],
    [{ from: "UTC" }, "noon", HELD],
  ])("%j turns %j into %s", (options, cell, expected) => expect(run({ op: "zone", ...options }, cell)).toBe(expected));

  it("says whether a time was skipped or came twice", () => {
    const step = { op: "zone", from: "America/New_York" };
    expect(resultOf(step, "2024-03-10 02:30:00").problem).toMatch(/does not exist/);
    expect(resultOf(step, "2024-11-03 01:30:00").problem).toMatch(/happens twice/);
  });

  it("gives back the same instant or holds it, never another", () => {
    const zones = fc.constantFrom("America/St_Johns", "Europe/Dublin", "Australia/Lord_Howe");
    fc.assert(
      fc.property(moments, zones, ({ plain }, zone) => {
        const back = resultOf(
          [
            { op: "zone", to: zone },
            { op: "zone", from: zone },
          ],
          `${plain}+00:00`,
        );
        return back === `${plain}+00:00` || /happens twice/.test(back.problem);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });
});

describe("format, of dates and times", () => {
  it.each([
    ["dddd, MMMM Do YYYY", "2024-03-22", "Friday, March 22nd 2024"],
    ["ddd D MMM YY, Do", "2004-01-12", "Mon 12 Jan 04, 12th"],
    ["[Q]Q DDD", "2024-12-31", "Q4 366"],
    ["GGGG-[W]WW", "2021-01-03", "2020-W53"],
    ["GGGG-[W]WW", "2024-12-30", "2025-W01"],
    ["YYYY-MM-01", "0099-03-22", "0099-03-01"],
    ["h:mm a", "00:05:00", "12:05 am"],
    ["HH:mm:ss.SSSZ", "08:30:00.5+02:00", "08:30:00.500+02:00"],
    ["X", "2023-11-14 23:13:20+01:00", "1700000000"],
    ["X", "2023-11-14 23:13:20", HELD],
    ["HH:mm", "2024-03-01", HELD],
    ["YYYY", "01/03/2024", HELD],
  ])("%s writes %s as %s", (as, cell, expected) => expect(run({ op: "format", as }, cell)).toBe(expected));

  it("writes what the date step reads back", () => {
    const formats = fc.constantFrom("M/D/YYYY h:mm:ss A", "YYYYMMDDHHmmss", "dddd Do MMMM YYYY [at] H.mm.ss");
    fc.assert(
      fc.property(
        moments,
        formats,
        ({ plain }, as) =>
          run(
            [
              { op: "format", as },
              { op: "date", formats: [as] },
            ],
            plain,
          ) === plain,
      ),
      SEEDED,
    );
  });
});
