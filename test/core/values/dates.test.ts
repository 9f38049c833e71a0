import { describe, expect, it } from "vitest";
import { HELD, outcome, settle, times } from "./settle.js";

describe("spellings of dates", () => {
  it.each([
    ...["2024-08-19", "2024/8/19", "19.08.2024", "19. 8. 2024", "8/19/24", "20240819", "19082024", "2024年8月19日"],
    ...["19-AUG-24", "19Aug2024", "Aug. 19th, 2024", "Monday, August 19, 2024", "19. August 2024", "19 août 2024"],
    ...["19 de agosto de 2024", "19 agosto 2024", "19 augustus 2024", "19 sierpnia 2024", "19 августа 2024 г."],
    ...["19. elokuuta 2024", "2024-08-19 00:00:00", "45523"],
  ])("reads %s", async (cell) => expect(await outcome([cell], "date")).toEqual(["2024-08-19"]));

  it("reads several in one column, and holds days that do not exist", async () => {
    const cells = ["2024-02-29", "1 Mar 2024", "28.02.2023", "2023-02-29", "31.04.2024", "soon"];
    expect(await outcome(cells, "date")).toEqual(["2024-02-29", "2024-03-01", "2023-02-28", HELD, HELD, HELD]);
  });

  it("makes the dates that databases write for none null", async () => {
    const cells = ["20240819", "00000000", "0000-00-00"];
    const first = await settle(cells, "date");
    expect(first.values).toEqual(["2024-08-19", null, null]);
    expect((await settle(cells, "date", { steps: first.mapping.columns[0].steps })).mapping).toEqual(first.mapping);
  });

  it("puts two-digit years near today, and births in the past", async () => {
    expect(await outcome(["19/08/40", "19/08/70"], "date")).toEqual(["2040-08-19", "1970-08-19"]);
    expect(await outcome(["19/08/40"], "date", { name: "date of birth" })).toEqual(["1940-08-19"]);
  });
});

describe("the order of day, month and year", () => {
  const open = ["02/11/2024", "05/06/2024"];

  it.each([
    ["one cell of the column", [...open, "06/21/2024"], {}, "2024-02-11"],
    ["another column", open, { beside: { due: ["21/06/2024", "22/06/2024"] } }, "2024-11-02"],
    ["a flag", open, { stated: { dates: "mdy" } }, "2024-02-11"],
    ["the column, against a flag", [...open, "21/06/2024"], { stated: { dates: "mdy" } }, "2024-11-02"],
    ["custom for dots", ["02.11.2024"], {}, "2024-11-02"],
    ["no one, where both agree", ["02/02/2024"], {}, "2024-02-02"],
    ["a flag, for six digits", ["241102", "241103"], { stated: { dates: "ymd" } }, "2024-11-02"],
    ["the cells, for six digits", ["311299", "021124"], {}, "1999-12-31"],
    ["a flag, around a month's name", ["24-Nov-02", "24-Nov-09"], { stated: { dates: "ymd" } }, "2024-11-02"],
    ["custom, around a month's name", ["24-Nov-24", "25-Nov-24"], {}, "2024-11-24"],
  ])("is decided by %s", async (_, cells, options, first) => {
    expect((await outcome(cells, "date", options))[0]).toBe(first);
  });

  it.each([
    ["nothing shows it", open, {}],
    ["nothing shows it, even with --yes", open, { yes: true }],
    ["cells show both", [...open, "21/06/2024", "06/22/2024"], {}],
    ["only dates with another separator show it", open, { beside: { due: ["21.06.2024", "22.06.2024"] } }],
    ["the first number moves like a year", ["24-03-15", "24-03-16", "24-04-02"], {}],
    ["the same, around a month's name", ["24-Mar-15", "24-Mar-16", "24-Apr-02"], {}],
    ["an earlier file had the year first", ["24-Mar-15"], { steps: [{ op: "date", formats: ["YY-MMM-DD"] }] }],
    ["six digits fit either way", ["150324", "160324"], {}],
  ])("is asked for when %s", async (_, cells, options) => {
    expect(await outcome(cells, "date", options)).toMatch(/day first/);
  });
});

describe("times", () => {
  it.each([
    ["12:05 AM", "00:05:00"],
    ["12:05 pm", "12:05:00"],
    ["7 p.m.", "19:00:00"],
    ["7h45", "07:45:00"],
    ["13:05 PM", HELD],
  ])("reads the clock in %s", async (cell, plain) => expect(await outcome([cell], "time")).toEqual([plain]));

  it.each([
    ["2024-08-19T08:30:00.000001-0330", "2024-08-19 08:30:00.000001-03:30"],
    ["19/Aug/2024:08:30:00 +0200", "2024-08-19 08:30:00+02:00"],
    ["Mon, 19 Aug 2024 08:30:00 CEST", "2024-08-19 08:30:00+02:00"],
    ["Mon Aug 19 2024 08:30:00 GMT+0900 (Japan Standard Time)", "2024-08-19 08:30:00+09:00"],
    ["1724056200", "2024-08-19 08:30:00+00:00"],
    ["1724056200250", "2024-08-19 08:30:00.25+00:00"],
  ])("reads the instant %s", async (cell, plain) => expect(await outcome([cell], "timestamptz")).toEqual([plain]));

  it("asks for a zone only where the target needs one and the name gives none", async () => {
    const cells = ["2024-03-31 02:30:00"];
    expect(await outcome(cells, "timestamp")).toEqual(cells);
    expect(await outcome(cells, "timestamptz", { yes: true })).toMatch(/which time zone/);
    expect(await outcome(cells, "timestamptz", { name: "Sent (UTC+2)" })).toEqual(["2024-03-31 00:30:00+00:00"]);
  });

  it("holds times that the clocks skipped or showed twice", async () => {
    const cells = ["2024-03-31 02:30", "2024-03-31 03:30", "2024-10-27 02:30", "2024-10-27 03:30"];
    expect(await outcome(cells, "timestamptz", { stated: { timezone: "Europe/Vienna" } })).toEqual([
      HELD,
      "2024-03-31 01:30:00+00:00",
      HELD,
      "2024-10-27 02:30:00+00:00",
    ]);
  });

  it("takes the day of a time in UTC from the user's zone, and asks for one where the times are its midnights", async () => {
    const cells = ["2024-01-14T23:00:00Z", "2024-07-14T22:00:00Z"];
    const stated = { timezone: "Europe/Oslo" };
    expect(await outcome(cells, "date", { yes: true })).toMatch(/which time zone/);
    expect(await outcome(cells, "date", { yes: true, stated })).toEqual(["2024-01-15", "2024-07-15"]);
    expect(await outcome(["2024-01-14T00:00:00Z"], "date", { stated })).toEqual(["2024-01-14"]);
  });

  it("asks before it drops a column's times of day, and holds a lone one", async () => {
    expect(await outcome(["2024-08-19 08:30"], "date")).toMatch(/Drop them/);
    expect((await outcome([...times(12, "2024-08-19"), "2024-08-19 08:30"], "date")).at(-1)).toBe(HELD);
  });
});
