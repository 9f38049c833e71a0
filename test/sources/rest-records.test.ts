import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonText } from "../../src/sources/http/json-text.js";
import { restSourceSchema } from "../../src/spec/source-http.js";
import { apiServer, readRest } from "../support/api-server.js";

const read = async (reply, settings = {}) =>
  readRest({ url: `${(await apiServer(() => reply)).url}/v1/items.json`, ...settings });

test("keeps each record's text, on one line", async () => {
  const body =
    '\uFEFF{ "data": [\r\n  {\n    "id": 9007199254740993,\n    "a": 0.10000000000000000001\n  },\n  {"s": "\\\\\\"],\\n é", "e": 1E+400}\n]}';
  expect(await read({ body })).toMatchObject({
    name: "items.jsonl",
    text: '{"id": 9007199254740993,"a": 0.10000000000000000001}\n{"s": "\\\\\\"],\\n é", "e": 1E+400}\n',
  });
});

test("takes any JSON apart as JSON.parse does", () => {
  const rebuilt = (json) =>
    json.isArray
      ? json.elements.map(rebuilt)
      : json.isObject
        ? Object.fromEntries([...json.members].map(([key, value]) => [key, rebuilt(value)]))
        : JSON.parse(json.text);
  const property = fc.property(fc.jsonValue(), fc.nat(2), (value, indent) => {
    const json = JsonText.parse(JSON.stringify(value, null, indent));
    for (const each of [rebuilt(json), JSON.parse(json.line)]) expect(JSON.stringify(each)).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [{ json: { result: { rows: [{ id: 1 }] }, errors: [], tags: ["a"] } }, {}, [1]],
  [{ json: { "a.b": { c: [{ id: 1 }] }, d: [{ id: 2 }] } }, { records: "a.b.c" }, [1]],
  [{ json: { id: 1, lines: [{ id: 2 }] } }, { records: "." }, [1]],
  [{ body: '{"id":1}\r\n{"id":2}\n', headers: { "content-type": "application/x-ndjson" } }, {}, [1, 2]],
  [
    { body: Buffer.from('[{"id":"\x80"}]', "latin1"), headers: { "content-type": "a/b; charset=windows-1252" } },
    {},
    ["€"],
  ],
  [{ json: { data: null } }, { records: "data" }, []],
  [{ json: { kind: "list" } }, { records: "items", omitsEmpty: true }, []],
  [{ status: 204 }, {}, []],
])("finds the records (case %#)", async (reply, settings, ids) => {
  const { ids: found, text } = await read(reply, settings);
  expect([found, text === ""]).toEqual([ids, ids.length === 0]);
});

test.each([
  [
    { json: { items: [], n: 0 } },
    { records: "data" },
    /no list of records at "data": .*"items" and "n"\. Set records to "items"/,
  ],
  [{ json: { items: [{}] } }, { records: "data", omitsEmpty: true }, /Set records to "items"/],
  [{ json: { data: { rows: [{}] } } }, { records: "data" }, /"data" has the key "rows"\. Set records to "data.rows"/],
  [{ json: { data: [{}], included: [] } }, {}, /not clear where .* "data" or "included"/],
  [{ json: { message: "slow down" } }, {}, /has the key "message"/],
  [{ json: { data: [], errors: [{ message: "no scope" }] } }, {}, /reports an error: .*no scope.*"data" and "errors"/],
  [{ json: { ok: false, data: [] } }, {}, /reports an error/],
  [{ json: [{}, null] }, {}, /item 2 .* is not an object/],
  [{ body: "<!doctype html><title>Sign in</title>" }, {}, /a web page, not JSON: Sign in/],
  [{ body: '[{"id":1},' }, {}, /is not JSON/],
  [{ body: "" }, {}, /is empty/],
  [{ body: Buffer.from('[{"id":"\xe9"}]', "latin1") }, {}, /not UTF-8/],
])("refuses what is no list of records (case %#)", (reply, settings, message) =>
  expect(read(reply, settings)).rejects.toThrow(message),
);

test.each([
  [{ url: "ftp://host/a" }, /starts with https/],
  [{ auth: { bearer: "" } }, /must not be empty/],
  [{ auth: { bearer: "a", basic: { user: "b" } } }, /one of bearer/],
  [{ auth: { key: { value: "a" } } }, /either header or query/],
  [{ query: { account: 2 ** 60 } }, /in quotes/],
  [{ body: { ids: [2 ** 60] } }, /in quotes/],
  [{ method: "GET", body: {} }, /must be POST/],
  [{ paging: "links" }, /must be link, cursor/],
  [{ paging: { by: "offset", next: "a" } }, /does not go with/],
  [{ lookBack: "1h" }, /needs a cursor/],
])("refuses the settings %j", (settings, message) => {
  const { error } = restSourceSchema.safeParse({ url: "http://127.0.0.1/", ...settings });
  expect(error.issues[0].message).toMatch(message);
});
