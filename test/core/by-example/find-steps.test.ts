import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findSteps } from "../../../src/core/by-example/find-steps.js";
import { HELD, NOW, run, SEEDED } from "../language/run.js";

/** Pairs are written `input > output`, with `!` for a value that must be held. */
function pairsOf(text) {
  return text.split(" | ").map((pair) => {
    const [input, output] = pair.split(" > ");
    return { input, output: output === "!" ? HELD : output };
  });
}

const find = (text, others = []) => findSteps(pairsOf(text), { now: NOW, others });

describe("findSteps", { timeout: 60_000 }, () => {
  it.each([
    ["Smith, John > John Smith | Lee, Ann > Ann Lee", "O'Neil, Mary Jo > Mary Jo O'Neil | Madonna > !"],
    ["John Ronald Tolkien > Tolkien, J. | Ann Lee > Lee, A.", "Zed van der Berg > Berg, Z. | Cher > !"],
    ["John Ronald Tolkien > JRT | Ann Lee > AL", "Bo Di Ro Ma > BDRM"],
    ["jo@acme.com > acme.com | ann.lee@x.org > x.org", "b@foo.co.uk > foo.co.uk | none > !"],
    ["/a/b/report.xlsx > report | /x.txt > x | /u/v/w/note.c > note", "/my dir/a b.doc > a b"],
    ["id=5&name=bob&x=1 > bob | name=ann lee&id=2 > ann lee", "a=1&name=zed > zed | id=1 > !"],
    [
      "https://s.com/blog/my-first-post > my first post | http://t.org/hello-world > hello world",
      "http://u.io/x/y/a-b-c-d > a b c d",
    ],
    [
      "555.123.4567 > (555) 123-4567 | (212) 555 0000 > (212) 555-0000 | 646-111-2222 > (646) 111-2222",
      "9171234567 > (917) 123-4567 | 12345 > !",
    ],
    [
      "tel 555-1234 > 5551234 | ph: 222 9876 > 2229876 | #1112222 > 1112222",
      "call 333.4444 > 3334444 | unknown > ! | room 12 > !",
    ],
    ["Sales : Europe : Spain > Spain | Staff : Legal > Legal", "Sales : New York > New York"],
    ["firstName > first_name | orderIdValue > order_id_value", "aLongerNameThanThat > a_longer_name_than_that"],
    ["Crème Brûlée > creme brulee | Señor > senor", "Ångström > angstrom"],
    ["#FF0000 > 255,0,0 | #00ff7f > 0,255,127 | #102030 > 16,32,48", "#ABCDEF > 171,205,239 | #GGGGGG > !"],
    ["7 > 007 | 42 > 042", "1234 > 1234 | x > !"],
    ["1234567.891 > $1,234,567.89 | 12.5 > $12.50", "0.005 > $0.01"],
    ["1234 > 12.34 | 550 > 5.5", "7 > 0.07"],
    ["212 > 100 | 32 > 0 | 50 > 10", "98.6 > 37"],
    ["10 > 25 | 20 > 45 | 35 > 75", "7 > 19"],
    ["3 lb > 1.36 | 10 lb > 4.54", "2000 lb > 907.18 | 3 kg > 3.00 | 3 m > !"],
    ["5 kg > 5000 | 300 g > 300 | 1.5 kg > 1500", "2 lb > 907.18474 | 3 m > !"],
    ["1.2k > 1200 | 15k > 15000", "2M > 2000000 | 7 > 7 | lots > !"],
    ["1h 30m > 90 | 2h 5m > 125 | 45m > 45", "3h > 180"],
    ["5400 > 01:30:00 | 125 > 00:02:05", "360061 > 100:01:01 | -5 > !"],
    ["12.50 CR > -12.50 | 7.00 DR > 7.00 | 300.25 CR > -300.25", "1.10 DR > 1.10 | 5.00 XX > !"],
    ["Total: $1,410.50 for 3 items > 1410.5 | 2 items, Total: $12 > 12", "Total: $2,000 for 9 > 2000"],
    ["03/04/2024 > 2024-04-03 | 05/06/2023 > 2023-06-05", "25/12/2021 > 2021-12-25 | 31/02/2021 > !"],
    ["04/04/2024 > 2024-04-04 | 05/05/2023 > 2023-05-05", "25/12/2021 > 2021-12-25 | 03/04/2021 > !"],
    ["paid on 12/31/2023 by card > 2023-12-31 | due 01/15/2024 > 2024-01-15", "on 4/5/2021 > 2021-04-05 | soon > !"],
    ["2024-03-01 > Q1 2024 | 2023-11-15 > Q4 2023", "2021-08-01 > Q3 2021"],
    ["14:30 > 2:30 PM | 09:05 > 9:05 AM", "00:10 > 12:10 AM"],
    ["2024-02-28 > 2024-03-29 | 2023-01-10 > 2023-02-09", "2023-12-15 > 2024-01-14"],
    ["January > 1 | December > 12", "Juli > 7 | Smarch > !"],
  ])("learns from %s", (shown, hidden) => {
    const rest = pairsOf(hidden);
    const steps = find(
      shown,
      rest.map(({ input }) => input),
    );
    expect(steps).not.toBeNull();
    for (const { input, output } of [...pairsOf(shown), ...rest]) expect(run(steps, input)).toBe(output);
  });

  it("gives the plain step where there is one", () => {
    expect(find("ANN LEE > Ann Lee | bo > Bo")).toEqual([{ op: "case", to: "title" }]);
    expect(find("1.234,5 > 1234.5")).toEqual([{ op: "number", decimal: "," }]);
    expect(find("13.02.2024 > 2024-02-13")).toEqual([{ op: "date", formats: ["DD.MM.YYYY"] }]);
    expect(find("same > same")).toEqual([]);
  });

  it.each([
    "red > 1 | green > 2 | blue > 3",
    "DE > Germany | FR > France | ES > Spain",
    "7 > 13 | 12 > 4 | 30 > 91",
    "A1 > x | B2 > x",
    "pending > open",
    "a > A | a > B",
  ])("finds nothing in %s", (shown) => expect(find(shown)).toBeNull());

  it("finds nothing without examples", () => expect(findSteps([], { now: NOW })).toBeNull());

  it("checks the examples that it did not search", () => {
    const examples = [..."abcdefghijklmnopqrst"].map((input) => ({ input, output: input.toUpperCase() }));
    expect(findSteps(examples, { now: NOW })).toEqual([{ op: "case", to: "upper" }]);
    expect(findSteps(examples.with(1, { input: "b", output: "7" }), { now: NOW })).toBeNull();
  });

  it("returns only valid steps that explain every example, whatever characters these have", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab1 0\\[]{}()$^'\"#.-é😀"), minLength: 1, maxLength: 6 });
    const word = fc.stringMatching(/^[a-z]{3,6}$/);
    let found = 0;
    fc.assert(
      fc.property(text, text, fc.uniqueArray(fc.tuple(word, word), { minLength: 3, maxLength: 3 }), (was, is, rows) => {
        const examples = rows.map(([a, b]) => ({ input: `${a}${was}${b}`, output: `${b}${is}${a}` }));
        const steps = findSteps(examples, { now: NOW });
        found += Number(steps !== null);
        return steps === null || examples.every(({ input, output }) => run(steps, input) === output);
      }),
      { ...SEEDED, numRuns: 40 },
    );
    expect(found).toBeGreaterThan(25);
  });
});
