import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareCursors, lowered, plainCursor, readCursor } from "../../src/sources/incremental/cursor.js";
import { hashInto } from "../../src/sources/incremental/hashes.js";
import { Increment } from "../../src/sources/incremental/increment.js";

/** Runs over records written as `cursor|rest`, each from the stored watermark of the one before. */
function runs(settings = {}) {
  let watermark = null;
  const run = (records, window = {}, more = {}) => {
    const increment = new Increment({ watermark, ...window }, { cursor: "changed", ...settings, ...more });
    const taken = records.filter((record) => increment.isNew(record.split("|")[0] || null, record));
    watermark = JSON.parse(JSON.stringify(increment.watermark())) ?? watermark;
    return { taken, from: increment.from, watermark, warnings: increment.finish() };
  };
  return run;
}

const order = (a, b) => compareCursors(readCursor(a), readCursor(b));

describe("cursor values", () => {
  test.each([
    ["9007199254740992", "9007199254740993"],
    ["9", "10"],
    ["-10", "-9"],
    ["0.10000000000000000001", "0.10000000000000000002"],
    ["999", "1e3"],
    ["2025-02-03 08:00:00.123456+02", "2025-02-03 08:00:00.123457+02"],
    ["2025-02-03T08:00:00.123456788Z", "2025-02-03T08:00:00.123456789Z"],
    ["2025-02-03T08:00:00+02:00", "2025-02-03T07:00:00Z"],
    ["2025-02-03T00:00:00+0530", "2025-02-02T18:31Z"],
    ["1969-12-31 23:59:59.25", "1969-12-31 23:59:59.5"],
    ["1890-01-01 00:53:27+00:53:28", "1890-01-01"],
  ])("%s is below %s", (low, high) => {
    expect([order(low, high), order(high, low)]).toEqual([-1, 1]);
  });

  test("one instant is equal to itself in any zone", () => {
    const instants = fc.date({ min: new Date("0002-01-01"), max: new Date("9998-01-01"), noInvalidDate: true });
    fc.assert(
      fc.property(instants, fc.integer({ min: 1, max: 14 }), (date, hours) => {
        const local = new Date(date.getTime() - hours * 3_600_000).toISOString();
        const there = local.replace("Z", `000-${String(hours).padStart(2, "0")}:00`);
        expect(order(date.toISOString(), there)).toBe(0);
        expect(plainCursor(readCursor(there))).toBe(`${date.toISOString().replace("T", " ").slice(0, -1)}000`);
      }),
      { seed: 1 },
    );
  });

  test.each([
    ["2024-03-01 00:05:00.123456789+05:30", 600, "2024-02-29 23:55:00.123456789+05:30"],
    ["2024-03-01T00:05Z", 90, "2024-03-01T00:03Z"],
    ["2024-03-01", 60, "2024-02-29"],
    ["9007199254740993", 2, "9007199254740991"],
    ["1.25", 0.1, "1.15"],
  ])("%s less %s is %s", (text, amount, expected) => {
    expect(lowered(readCursor(text), amount).text).toBe(expected);
  });
});

describe("an increment", () => {
  test("takes a late record at the boundary, and none twice", () => {
    const run = runs();
    expect(run(["1|a", "2|b"]).watermark.value).toBe("2");
    expect(run(["1|a", "2|b", "2|c"])).toMatchObject({ from: "2", taken: ["2|c"] });
    expect(run(["2|c", "2|b"]).taken).toEqual([]);
  });

  test("counts twins as two", () => {
    const run = runs();
    expect(run(["1|a", "1|a"]).taken).toHaveLength(2);
    expect(run(["1|a", "1|a", "1|a"]).taken).toHaveLength(1);
    expect(run(["1|a", "1|a", "1|a"]).taken).toHaveLength(0);
  });

  test("takes a record that changes back", () => {
    const run = runs({ lookBack: 5 });
    expect(["7|A", "7|B", "7|A"].flatMap((record) => run([record, "9|z"]).taken)).toEqual(["7|A", "9|z", "7|B", "7|A"]);
  });

  test("looks back in the source's spelling, but never below its start", () => {
    const run = runs({ lookBack: "1h", start: "2024-03-01" });
    expect(run(["2024-02-29T23:50:00Z|old", "2024-03-01T00:10:00Z|a"]).taken).toHaveLength(1);
    expect(run(["2024-03-01T09:00:00.000001+02:00|b"]).from).toBe("2024-03-01");
    expect(run([]).from).toBe("2024-03-01T08:00:00.000001+02:00");
  });

  test("repeats nothing when the look back grows, and never moves back", () => {
    const run = runs();
    run(["1|a", "5|b"]);
    expect(run(["1|a", "5|b"], {}, { lookBack: 100 }).taken).toEqual([]);
    expect(run(["1|a"], {}, { lookBack: 100 }).watermark).toMatchObject({ value: "5", since: "5" });
  });

  test("starts no later than what is unsettled, whatever lies in the future", () => {
    const run = runs({ unsettledFrom: "2024-03-01" });
    run(["2999-01-01|typo"]);
    expect(run(["2999-01-01|typo", "2024-03-02|a"]).taken).toEqual(["2024-03-02|a"]);
  });

  test("takes a record with no cursor once, and says so", () => {
    const run = runs();
    expect(run(["|a"])).toMatchObject({ taken: ["|a"], warnings: [expect.stringContaining("in 1 new record")] });
    expect(run(["|a", "3|b"])).toMatchObject({ from: null, taken: ["3|b"], warnings: [] });
    expect(run(["|a", "|c", "3|b"]).taken).toEqual(["|c"]);
  });

  test("a backfill takes its range, and neither it nor a sample moves the watermark", () => {
    const run = runs();
    const all = ["|n", "1|a", "2|b", "3|c"];
    const { watermark } = run(all);
    expect(run([...all, "9|d"], { from: "2", to: "9" })).toMatchObject({ taken: ["2|b", "3|c"], watermark });
    expect(run(["9|d"], { sample: 5 })).toMatchObject({ taken: ["9|d"], watermark });
  });

  test.each([
    [{}, ["03/04/2024|a"], {}, /"03\/04\/2024" is no number/],
    [{}, ["1|a", "2024-03-01|b"], {}, /is a date or time, where a number is expected/],
    [{ lookBack: "1h" }, ["1|a"], {}, /Give lookBack as a number/],
    [{ lookBack: 5 }, ["2024-03-01|a"], {}, /Give it a unit/],
    [{}, [], { from: "5", to: "5" }, /--from is not below --to/],
  ])("refuses what it cannot order: %j %j %j", (settings, records, window, message) => {
    expect(() => runs(settings)(records, window)).toThrow(message);
  });

  test("keeps 11 characters for each record at the boundary, and none for those below", () => {
    const run = runs();
    const records = Array.from({ length: 100_000 }, (_, n) => `2024-03-01|${n}`);
    expect(JSON.stringify(run(records).watermark).length).toBeLessThan(11 * records.length);
    const { taken, watermark } = run([...records, "2024-03-01|late", "2024-03-02|next"]);
    expect(taken).toEqual(["2024-03-01|late", "2024-03-02|next"]);
    expect(JSON.stringify(watermark).length).toBeLessThan(100);
  });

  test("gives each record exactly once, in any order and however late within the look back", () => {
    const arrival = fc.record({ step: fc.nat(2), late: fc.nat(3), copies: fc.nat(600), hasCursor: fc.boolean() });
    fc.assert(
      fc.property(fc.array(fc.array(arrival, { maxLength: 4 }), { maxLength: 6 }), (rounds) => {
        const run = runs({ lookBack: 3 });
        const [source, taken] = [[], []];
        let clock = 0;
        for (const round of rounds) {
          for (const { step, late, copies, hasCursor } of round) {
            clock += step;
            for (let n = 0; n <= copies; n++) source.push(`${hasCursor ? clock - late : ""}|${n % 400}`);
          }
          taken.push(...run(source.reverse()).taken);
        }
        expect(taken.sort()).toEqual(source.sort());
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  test("records that differ by little have different hashes in each half", () => {
    const [hash, halves] = [new Int32Array(2), [new Set(), new Set()]];
    for (let n = 0; n < 200_000; n++) {
      hashInto(hash, `${n % 500}\t2024-03-01\t${Math.floor(n / 500)}`);
      for (const [at, half] of halves.entries()) half.add(hash[at]);
    }
    // By chance, about 5 pairs agree in 32 bits.
    for (const half of halves) expect(half.size).toBeGreaterThan(200_000 - 20);
  });
});
