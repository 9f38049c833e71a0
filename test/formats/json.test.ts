import { describe, expect, test } from "vitest";
import { openTable } from "../../src/formats/open-table.js";
import { drain, read, save } from "./read-file.js";

describe("records", () => {
  test("keeps numbers as they are written, also inside arrays", async () => {
    const table = await read(
      '[{"id": 9007199254740993, "rate": 0.12345678901234567890, "all": [1.10, 1E400, {"n": -0}]}]',
    );
    expect(table.rows).toEqual([["9007199254740993", "0.12345678901234567890", '[1.10,1E400,{"n":-0}]']]);
    expect(table.storedTypes).toEqual(["decimal", "decimal", "json"]);
  });

  test("flattens objects, finds late keys and gives real lines", async () => {
    const table = await read(
      '[\n{"a": {"b": 1}, "c": null},\r\n\r\n{"a": null,\n "c": true},\n{"a": {"d": {"e": "x"}}}]',
    );
    expect(table).toMatchObject({
      columns: ["a.b", "a.d.e", "c"],
      storedTypes: ["decimal", null, "boolean"],
      lines: [2, 4, 6],
    });
    expect(table.rows).toEqual([
      ["1", "", ""],
      ["", "", "true"],
      ["", "x", ""],
    ]);
  });

  test("never lets two paths share a column", async () => {
    const table = await read('[{"a.b": 1, "a": {"b": 2}, "__proto__": 3}, {"a": "bare"}]');
    expect(table.columns).toEqual(['"a.b"', "a", "a.b", "__proto__"]);
    expect(table.rows).toEqual([
      ["1", "", "2", "3"],
      ["", "bare", "", ""],
    ]);
  });

  test("gives a mixed column no stored type", async () => {
    expect((await read('[{"a": 1, "b": 1}, {"a": "x1", "b": "N/A"}]')).storedTypes).toEqual([null, "decimal"]);
  });

  test("keeps the objects that are named whole", async () => {
    const table = await read('[{"a": {"b": {"c": 1.50}, "d": 2}}, {"a": {"b": null}}]', { whole: ["a.b"] });
    expect(table).toMatchObject({
      columns: ["a.b", "a.d"],
      rows: [
        ['{"c":1.50}', "2"],
        ["", ""],
      ],
      warnings: [],
    });
  });

  test("keeps text in such an object's place as JSON text, and names a path that is not there", async () => {
    const table = await read('[{"a": "123"}, {"a": {"b": 1}}]', { whole: ["a", "A"] });
    expect(table).toMatchObject({ rows: [['"123"'], ['{"b":1}']], warnings: [expect.stringContaining('"A"')] });
  });

  test("holds a record with a key twice, and one that is no object", async () => {
    const { faults, rows } = await read('[{"a": 1},\n{"a": 2, "a": 3},\n7, {"a": 4}]');
    expect(rows).toHaveLength(4);
    expect(faults).toEqual([
      { line: 2, message: 'the record has the key "a" twice', text: '{"a": 2, "a": 3}' },
      { line: 3, message: expect.stringContaining("same kind"), text: "7" },
    ]);
  });

  test("holds half a character and undecodable bytes", async () => {
    expect((await read('[{"a": "ok", "b": "\\ud83d"}]')).faults).toMatchObject([{ column: 1 }]);
    const bytes = Buffer.from('{"a": "ok"}\n{"a": "\xff"}\n', "latin1");
    expect((await read(bytes, { encoding: "utf-8" })).faults).toMatchObject([{ line: 2 }]);
  });

  test("keeps an object that is keyed by data as one JSON cell", async () => {
    const table = await read(JSON.stringify(Array.from({ length: 1100 }, (_, i) => ({ i, by: { [`d${i}`]: i } }))));
    expect(table).toMatchObject({ columns: ["i", "by"], storedTypes: ["decimal", "json"] });
    expect(table.rows[0]).toEqual(["0", '{"d0":0}']);
  });

  test("accepts Python's NaN and a trailing comma", async () => {
    expect((await read('[{"a": NaN, "b": [Infinity],},]')).rows).toEqual([["NaN", '["Infinity"]']]);
  });

  test("reads UTF-16", async () => {
    expect((await read(Buffer.from('\ufeff[{"town": "Łódź"}]', "utf16le"))).rows).toEqual([["Łódź"]]);
  });

  test("passes are independent", async () => {
    const table = await openTable(save('{"n": 2, "data": [{"a": 1}, {"a": 2}]}'));
    const [first, second] = await Promise.all([drain(table), drain(table)]);
    expect(first.rows).toEqual([["1"], ["2"]]);
    expect(second).toEqual(first);
  });

  test.each([
    ['[{"a": 1},\n{"a": 2}', /line 2: .*cut off/],
    ['[{"a": 1},\n{"a" 2}]', /line 2: the JSON is broken/],
    ['[{"a": 007}]', /broken/],
    ["[{'a': 1}]", /broken/],
    ["[]", /no records/],
    ['{"count": 0, "orders": [], "next": null}', /no records at "orders"/],
    ['{"data": [], "errors": [{"code": 5}]}', /no records at "data"/],
  ])("refuses %s", (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe("layouts", () => {
  test.each([
    ["one object", '{"a": 1, "tags": ["x"]}', ["a", "tags"], [["1", '["x"]']]],
    [
      "one object with two addresses",
      '{"a": 1, "to": {"bill": {"z": 1}, "ship": {"z": 2}}}',
      ["a", "to.bill.z", "to.ship.z"],
      [["1", "1", "2"]],
    ],
    ["concatenated objects", '{\n "a": 1\n}\n{\n "a": 2\n}', ["a"], [["1"], ["2"]]],
    ["concatenated pages", '[\n{"a": 1}\n]\n[\n{"a": 2}\n]', ["a"], [["1"], ["2"]]],
    [
      "a map of ids",
      '{"u1": {"key": "a"}, "u2": {"key": "b"}}',
      ["_key", "key"],
      [
        ["u1", "a"],
        ["u2", "b"],
      ],
    ],
    [
      "a map in an envelope",
      '{"ok": true, "users": {"7": {"a": 1}, "9": {"a": 2}}}',
      ["key", "a"],
      [
        ["7", "1"],
        ["9", "2"],
      ],
    ],
    ["bare values", '["x", "y"]', ["value"], [["x"], ["y"]]],
    [
      "arrays under a header",
      '[["item", "qty"], ["desk", 2], ["pen", 5]]',
      ["item", "qty"],
      [
        ["desk", "2"],
        ["pen", "5"],
      ],
    ],
    ["arrays on lines", '["item", "qty"]\n["desk", 2]\n', ["item", "qty"], [["desk", "2"]]],
    [
      "arrays with named columns",
      '{"columns": ["a", "b"], "index": [0, 1], "data": [["x", "y"], ["Total", "z"]]}',
      ["a", "b"],
      [
        ["x", "y"],
        ["Total", "z"],
      ],
    ],
    [
      "whole columns",
      '{"a": [1, 2], "b": ["x", "y"]}',
      ["a", "b"],
      [
        ["1", "x"],
        ["2", "y"],
      ],
    ],
    [
      "whole columns by index",
      '{"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}',
      ["a", "b"],
      [
        ["1", "x"],
        ["2", "y"],
      ],
    ],
  ])("reads %s", async (_, text, columns, rows) => {
    expect(await read(text)).toMatchObject({ columns, rows, faults: [] });
  });

  test("gives arrays their real lines", async () => {
    expect(await read("[\n[1, 2],\n\n[3, 4], [5, 6]]")).toMatchObject({ hasHeader: false, lines: [2, 4, 4] });
  });

  test("names what it passes over in an envelope", async () => {
    const table = await read(
      '{"meta": {"page": 1},\n"result": {"next": null, "orders": [{"a": 1}]},\n"links": [{"b": 1}, {"b": 2}]}',
    );
    expect(table).toMatchObject({ part: "result.orders", rows: [["1"]] });
    expect(table.warnings.join()).toContain("meta (line 1), result.next (line 2), links (line 3)");
  });

  test("asks when two arrays are equally likely", async () => {
    const text = '{"customers": [{"a": 1}, {"a": 2}], "orders": [{"b": 1, "lines": [{"c": 5}, {"c": 6}]}]}';
    await expect(read(text)).rejects.toThrow(/customers \(2\), orders \(1\).*--records/);
    expect((await read(text, { records: "customers" })).rows).toEqual([["1"], ["2"]]);
    expect((await read(text, { records: "orders.lines" })).rows).toEqual([["5"], ["6"]]);
    expect((await read(text, { records: "." })).columns).toEqual(["customers", "orders"]);
    await expect(read(text, { records: "order" })).rejects.toThrow(/one of: customers, orders/);
  });
});

describe("JSON Lines", () => {
  test("a broken line harms that row alone", async () => {
    const table = await read('{"a": 1}\n{"a": "open\n\n{"a": 3}\r\nnonsense\n{"a": 5, "late": true}\n{"a": 6');
    expect(table).toMatchObject({ format: "jsonl", columns: ["a", "late"], lines: [1, 2, 4, 5, 6, 7] });
    expect(table.rows.map(([a]) => a)).toEqual(["1", "", "3", "", "5", ""]);
    expect(table.faults.map(({ line, text }) => [line, text])).toEqual([
      [2, '{"a": "open'],
      [5, "nonsense"],
      [7, '{"a": 6'],
    ]);
  });

  test.each(['{"a": \n', 'a": 0}\n', '{"a": [1,\n'])("the first line may be the broken one: %j", async (first) => {
    expect(await read(`${first}{"a": 1}\n{"a": 2}\n`)).toMatchObject({
      format: "jsonl",
      faults: [{ line: 1 }],
      lines: [1, 2, 3],
    });
  });

  test("lines may be indented or end in a comma", async () => {
    for (const end of ["", ","]) {
      const table = await read(`  {"a": 1}${end}\n  {"a": }${end}\n  {"a": 3}${end}\n`);
      expect(table).toMatchObject({ rows: [["1"], [""], ["3"]], faults: [{ line: 2 }] });
    }
  });

  test("takes records from each line's envelope", async () => {
    expect((await read('{"data": [{"a": 1}]}\n{"data": [{"a": 2}]}\n', { records: "data" })).rows).toEqual([
      ["1"],
      ["2"],
    ]);
  });
});

describe("limits", () => {
  test.each([
    ["nested", () => "[".repeat(100_000)],
    ["columns", () => JSON.stringify([Object.fromEntries(Array.from({ length: 21_000 }, (_, i) => [`k${i}`, i]))])],
    ["a cell", () => `[{"a": "${"x".repeat(9_000_000)}"}]`],
  ])("%s", (what, text) => expect(read(text())).rejects.toThrow(new RegExp(`${what}.*limit`)));
});
