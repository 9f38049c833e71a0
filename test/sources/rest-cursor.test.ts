import fc from "fast-check";
import { expect, test } from "vitest";
import { apiServer, readRest } from "../support/api-server.js";

/** Each call is a run that goes on from the one before. */
function runs(api, settings = {}) {
  let watermark = null;
  return async (window = {}) => {
    const result = await readRest(
      { url: api.url, cursor: "at", fromParam: "since", ...settings },
      { watermark, ...window },
    );
    watermark = result.watermark ?? watermark;
    return result;
  };
}

test("every record comes once, whether the parameter is exclusive or coarser than the cursor", async () => {
  const api = await apiServer(null);
  const gaps = fc.array(fc.array(fc.constantFrom(0, 1, 999, 59_000, 86_400_000), { maxLength: 3 }), { maxLength: 5 });
  const property = fc.asyncProperty(
    gaps,
    fc.boolean(),
    fc.constantFrom(1, 1000, 60_000, 86_400_000),
    async (batches, isExclusive, unit) => {
      const all = [];
      const coarse = (text) => Math.floor(Date.parse(text) / unit);
      api.answer = ({ query: { since } }) => ({
        json: all.filter(({ at }) => !since || coarse(at) >= coarse(since) + Number(isExclusive)),
      });
      const run = runs(api, unit === 86_400_000 ? { timeFormat: "date" } : {});
      let now = Date.parse("2024-03-01T23:59:00Z");
      for (const batch of batches) {
        const added = batch.map((gap, n) => {
          now += gap;
          return { id: all.length + n, at: new Date(now).toISOString() };
        });
        all.push(...added);
        expect((await run()).records).toEqual(added);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['"2024-03-01T08:30:00.123456+02:00"', {}, "2024-03-01T08:29:00.123456+02:00"],
  ['"2024-03-01T08:30:00.123456+02:00"', { timeFormat: "seconds", lookBack: "1h" }, "2024-03-01T05:29:00Z"],
  ['"2024-03-01T00:01:00Z"', { timeFormat: "unix" }, "1709251200"],
  ['"2024-03-01T00:01:00Z"', { timeFormat: "unix-ms" }, "1709251200000"],
  ['"2024-03-01"', {}, "2024-02-28"],
  ["9007199254740995", {}, "9007199254740994"],
  ["0", {}, undefined],
])("after %s with %j, it asks from %s", async (value, settings, since) => {
  const api = await apiServer(() => ({ body: `[{"at":${value}}]` }));
  const run = runs(api, settings);
  expect((await run()).watermark.value).toBe(value.replaceAll('"', ""));
  expect((await run()).text).toBe("");
  expect(api.requests.map(({ query }) => query.since)).toEqual([undefined, since]);
});

test("looking back finds a late record, and no other again though its keys come in another order", async () => {
  const api = await apiServer(() => ({ json: [{ id: 1, at: 100 }] }));
  const run = runs(api, { lookBack: 10 });
  await run();
  api.answer = () => ({
    json: [
      { at: 100, id: 1 },
      { id: 2, at: 95 },
      { id: 3, at: 80 },
    ],
  });
  expect((await run()).ids).toEqual([2]);
});

test("a record that changed after its page was read is found by the next run", async () => {
  const at = (minute) => `2024-03-01T08:${minute}:00Z`;
  const all = [
    { id: 1, at: at(10) },
    { id: 2, at: at(40) },
  ];
  const api = await apiServer(({ query: { since = "" } }) => ({
    json: all.filter((record) => record.at > since),
    headers: { date: new Date(at(20)).toUTCString() },
  }));
  const run = runs(api);
  await run();
  all[0].at = at(30);
  expect((await run()).records).toEqual([{ id: 1, at: at(30) }]);
});

test("a backfill asks for its range, keeps to it, and gives no watermark", async () => {
  const api = await apiServer(() => ({ json: [1, 2, 3, 4].map((id) => ({ id, at: id })) }));
  expect(await runs(api, { toParam: "until" })({ from: "2", to: "4" })).toMatchObject({ ids: [2, 3], watermark: null });
  expect(api.requests[0].query).toEqual({ since: "1", until: "5" });
  await expect(readRest({ url: api.url }, { from: "2" })).rejects.toThrow(/need a source with a cursor/);
  await expect(runs(api, { cursor: "changed" })()).rejects.toThrow(
    /no record has a value at "changed": .*"id" and "at"/,
  );
});

test("keys that earlier runs had are null in a batch without them, unless they may have been renamed", async () => {
  const api = await apiServer(null);
  const run = runs(api);
  const batch = (...json) => {
    api.answer = () => ({ json });
    return run();
  };
  await batch({ at: 1, name: "a", note: "b", address: { city: "c" } }, { at: 2, name: "d", address: null });
  expect(await batch({ at: 3, name: "e", address: null, tag: "f" })).toMatchObject({
    records: [{ at: 3, name: "e", address: { city: null }, tag: "f", note: null }],
    warnings: [],
  });
  expect((await batch({ at: 4, title: "g" })).records[0]).not.toHaveProperty("name");
});
