import { describe, expect, test } from "vitest";
import { RowSample } from "../../../src/core/monitor/row-sample.js";
import { FAULTS, FEEDS, profileOf, verdictsOf, watch } from "./feeds.js";

const on = (days, fault) => (rows, day) => (days(day) ? FAULTS[fault][2](rows) : rows);
const daysOf = (findings) => findings.flatMap((found, day) => (found.length > 0 ? day : []));

describe("30 days", () => {
  test.each(Object.keys(FEEDS))("of a healthy feed (%s) bring at most one finding, and none stops", (kind) => {
    for (const seed of [1, 2, 3]) {
      const found = watch(FEEDS[kind](seed), { backlog: seed === 2 }).flat();
      expect(found.length, JSON.stringify(found)).toBeLessThanOrEqual(1);
      expect(found.filter(({ action }) => action === "stop")).toEqual([]);
    }
  });

  test.each(["steady", "weekly", "undated", "growing", "moving"])("of a %s feed show each fault on its day", (kind) => {
    const plan = { 15: "cut", 17: "blanks", 18: "status", 21: "dearer", 23: "mix", 25: "twice", 29: "cents" };
    const findings = watch(FEEDS[kind](4), { change: (rows, day) => FAULTS[plan[day]]?.[2](rows) ?? rows });
    for (const [day, fault] of Object.entries(plan)) {
      const [check, column] = FAULTS[fault];
      expect(findings[day], fault).toMatchObject([{ check, column }]);
    }
    expect(daysOf(findings).filter((day) => !plan[day]).length).toBeLessThanOrEqual(1);
  });
});

test.each(["blanks", "dearer", "status", "mix", "cut"])("%s is not judged on six loads", (fault) => {
  expect(watch(FEEDS.steady(5), { days: 7, change: on((day) => day === 6, fault) }).flat()).toEqual([]);
});

describe("a change of unit", () => {
  test.each(["steady", "small", "erratic"])("stops the third file of a %s feed, and so does the way back", (kind) => {
    const findings = watch(FEEDS[kind](6), { days: 16, change: on((day) => day >= 2 && day < 12, "cents") });
    expect(daysOf(findings)).toEqual([2, 12]);
    expect(findings[2]).toMatchObject([{ action: "stop", message: expect.stringContaining("dollars to cents") }]);
    expect(findings[12]).toMatchObject([{ action: "stop", message: expect.stringContaining("cents to dollars") }]);
  });

  test("only warns after a single load", () => {
    const [, second] = watch(FEEDS.steady(7), { days: 2, change: on((day) => day === 1, "thousands") });
    expect(second).toMatchObject([{ check: "units", action: "warn", factor: 0.001 }]);
  });

  test("is not seen in one huge value, a jump of ids, or a column that never was steady", () => {
    const change = (rows, day) =>
      rows.map((row, n) => ({
        ...row,
        order_id: row.order_id * (day === 4 ? 100 : 1),
        amount: day === 4 && n === 0 ? 1e6 : row.amount,
        swing: row.amount * [1, 30, 1, 8, 400][day],
      }));
    expect(watch(FEEDS.steady(8), { days: 5, change }).flat()).toEqual([]);
  });
});

test.each([
  ["cut", "volume"],
  ["dearer", "mean"],
  ["blanks", "nulls"],
  ["mix", "distribution"],
])("a lasting change (%s) is asked about once, or warned about twice", (fault, check) => {
  const change = on((day) => day >= 17, fault);
  expect(daysOf(watch(FEEDS.weekly(9), { change, settings: { [check]: "stop" } }))).toEqual([17]);
  const warned = daysOf(watch(FEEDS.weekly(9), { change }));
  expect([[17], [17, 18]]).toContainEqual(warned);
});

test("settings turn a check off, move its threshold and leave a column out", () => {
  const last = (fault, settings) =>
    watch(FEEDS.steady(10), { days: 13, change: on((day) => day === 12, fault), settings }).at(-1);
  expect(last("cut", { volume: "off" })).toEqual([]);
  expect(last("cut", { volume: { threshold: 0.5 } })).toEqual([]);
  expect(last("cut", { volume: { action: "stop" } })).toMatchObject([{ check: "volume", action: "stop" }]);
  expect(last("cents", { ignore: ["amount"] })).toEqual([]);
  expect(last("cents", { units: "off" })).toMatchObject([{ check: "mean", action: "warn" }]);
});

test("a profile keeps no free text, and only counts of a personal column", () => {
  const { columns } = profileOf(FEEDS.steady(11)(0), ["status", "amount"]);
  expect(JSON.stringify(columns)).not.toMatch(/city \d|paid/);
  expect(Object.keys(columns.find(({ name }) => name === "amount"))).toEqual(["name", "filled"]);
});

test("the sample is bounded and even, whatever the batches and however rows alternate", () => {
  const sampleOf = (size) => {
    const sample = new RowSample();
    for (let start = 0; start < 100_000; start += size)
      sample.add(verdictsOf([Array.from({ length: size }, (_, n) => String(start + n))]));
    return sample.rows().map(Number);
  };
  const rows = sampleOf(1000);
  expect(sampleOf(6250)).toEqual(rows);
  expect(rows.length).toBeGreaterThanOrEqual(1500);
  expect(rows.length).toBeLessThanOrEqual(3000);
  expect(rows.filter((row) => row < 50_000).length / rows.length).toBeCloseTo(0.5, 2);
  for (const period of [2, 4, 8]) {
    const share = rows.filter((row) => row % period === 0).length / rows.length;
    expect(share).toBeCloseTo(1 / period, 1);
  }
});
