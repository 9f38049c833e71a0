import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apiServer, items, readRest, restSource } from "../support/api-server.js";

const read = async (answer, settings = {}, window = {}) =>
  readRest({ url: `${(await apiServer(answer)).url}/items`, ...settings }, window);
const slice = (from, size = 3, count = 8) => items(count).slice(Number(from ?? 0), Number(from ?? 0) + size);
const after = (from) => (Number(from ?? 0) + 3 < 8 ? Number(from ?? 0) + 3 : null);

describe("by link", () => {
  test("goes on past an empty page, and follows relative links", async () => {
    const pages = [slice(0), [], slice(3), slice(6)];
    const { records, warnings } = await read(
      ({ query: { p = 0 } }) => ({
        json: pages[p],
        headers: { link: `<?p=0>; rel="first"${p < 3 ? `, <?p=${Number(p) + 1}&f=a,b>; rel="next"` : ""}` },
      }),
      { paging: "link" },
    );
    expect([records, warnings]).toEqual([items(8), []]);
  });

  test.each([
    ["a loop", ({ n }) => ({ json: [{ id: n }], headers: { link: `<?p=${n % 2}>; rel=next` } }), /the link loops/],
    ["a header that cannot be read", () => ({ json: [], headers: { link: '/b; rel="next"' } }), /cannot be read/],
    [
      "a link that is in the body",
      () => ({ json: { data: [], next: "/b" } }),
      /Set paging: \{ by: cursor, next: "next"/,
    ],
    ["a link to a file", () => ({ json: [], headers: { link: "<file:///b>; rel=next" } }), /no HTTP address/],
    ["endless empty pages", ({ n }) => ({ json: [], headers: { link: `<?p=${n}>; rel=next` } }), /in a row are empty/],
  ])("refuses %s", (_, answer, message) => expect(read(answer, { paging: "link" })).rejects.toThrow(message));

  test("stops an endless run at maxPages", async () => {
    const endless = ({ n }) => ({ json: [{ id: n }], headers: { link: `<?p=${n}>; rel=next` } });
    await expect(read(endless, { paging: { by: "link", maxPages: 4 } })).rejects.toThrow(/more than 4 pages/);
    expect((await read(endless, { paging: "link" }, { sample: 3 })).ids).toEqual([1, 2, 3]);
  });
});

describe("by cursor", () => {
  const url = (next) => next && `/items?at=${next}`;
  test.each([
    ["cursor", (next) => ({ response_metadata: { next_cursor: next ? String(next) : "" } })],
    ["pageToken", (next) => (next ? { nextPageToken: String(next) } : {})],
    ["after", (next) => ({ paging: next ? { next: { after: String(next) } } : {} })],
    ["after", (next) => ({ pageInfo: { endCursor: String(next ?? 8), hasNextPage: next !== null } })],
    ["at", (next) => ({ count: 8, next: url(next) })],
    ["at", (next) => (next ? { "@odata.nextLink": url(next) } : {})],
    ["at", (next) => ({ _links: { next: next && { href: url(next) } } })],
    ["at", (next) => ({ links: [{ rel: "self", href: "/" }, ...(next ? [{ rel: "next", href: url(next) }] : [])] })],
  ])("finds the usual names by itself (%s, case %#)", async (param, envelope) => {
    const answer = ({ query }) => ({ json: { results: slice(query[param]), ...envelope(after(query[param])) } });
    expect(await read(answer, { paging: "cursor" })).toMatchObject({ records: items(8), warnings: [] });
    await expect(read(answer)).rejects.toThrow(/there is a next page, .* no paging is set\. Set paging/);
    expect((await read(answer, { paging: "none" })).records).toEqual(items(3));
  });

  test("takes the last record's id as the token", async () => {
    const answer = ({ query: { from } }) => ({ json: { data: slice(from), has_more: after(from) !== null } });
    expect((await read(answer, { paging: { by: "cursor", last: "id", param: "from" } })).records).toEqual(items(8));
    await expect(read(answer, { paging: "cursor" })).rejects.toThrow(
      /by "has_more", but paging by cursor finds no way/,
    );
    await expect(read(answer, { paging: { by: "cursor", last: "no", param: "from" } })).rejects.toThrow(
      /"id" and "name"/,
    );
  });

  test("puts a token into a POST's body exactly as it came", async () => {
    const api = await apiServer(({ n }) => ({
      body: `{"rows":[{"id":${n}}],"go":${n < 2 ? "[9007199254740993]" : "null"}}`,
    }));
    const paging = { by: "cursor", next: "go", param: "page.after", size: 1, sizeParam: "page.size" };
    expect((await readRest({ url: api.url, body: { page: { sort: "id" } }, paging })).ids).toEqual([1, 2]);
    expect(api.requests[1]).toMatchObject({
      method: "POST",
      headers: { "content-type": "application/json" },
      body: '{"page":{"sort":"id","size":1,"after":[9007199254740993]}}',
    });
  });

  test("does not take a token that starts with a slash for a path", async () => {
    const api = await apiServer(({ n }) => ({ json: { data: [{ id: n }], next_cursor: n < 2 ? "/a+b==" : null } }));
    await readRest({ url: `${api.url}/items`, paging: "cursor" });
    expect(api.requests[1]).toMatchObject({ path: "/items", query: { cursor: "/a+b==" } });
  });

  test.each([
    [{}, ({ n }) => ({ data: [{ id: n }], next_cursor: `c${n % 3}` }), /page 4: the cursor loops/],
    [{}, ({ n }) => ({ data: [{ id: 1, at: n }], next_cursor: `c${n}` }), /ignores the paging parameter/],
    [{ next: "nxt" }, () => ({ data: [], next_cursor: "c" }), /next: "next_cursor"/],
    [{ more: "mor" }, () => ({ data: [{}], more: true }), /no flag at "mor": .* "data" and "more"/],
  ])("refuses what would lose records or never end (case %#)", (paging, answer, message) =>
    expect(read((request) => ({ json: answer(request) }), { paging: { by: "cursor", ...paging } })).rejects.toThrow(
      message,
    ),
  );
});

describe("by offset and page", () => {
  test("reads every record once, whatever the cap, the first number and the way of ending", async () => {
    const api = await apiServer(null);
    const server = fc.record({
      by: fc.constantFrom("offset", "page"),
      count: fc.nat(12),
      cap: fc.integer({ min: 1, max: 5 }),
      size: fc.constantFrom(undefined, 2, 100),
      first: fc.nat(1),
      end: fc.constantFrom("empty", "404", "flag", "last again", "400"),
      hasIds: fc.boolean(),
    });
    const property = fc.asyncProperty(server, async ({ by, count, cap, size, first, end, hasIds }) => {
      const all = items(count).map((item) => (hasIds ? item : { name: item.name }));
      api.answer = ({ query }) => {
        const length = Math.min(cap, Number(query.limit ?? query.per_page ?? cap));
        let from = by === "offset" ? Number(query.offset) : (Number(query.page ?? first) - first) * length;
        const isPast = from >= count && from > 0;
        if (isPast && /^4/.test(end)) return { status: Number(end) };
        if (isPast && end === "last again") from = Math.max(0, Math.ceil(count / length) - 1) * length;
        const envelope = {
          flag: { has_more: from + length < count },
          "last again": { total: count },
          400: { total: count },
        };
        return { json: { data: all.slice(from, from + length), ...envelope[end] } };
      };
      expect((await readRest({ url: api.url, paging: { by, size } })).records).toEqual(all);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each(["offset", "page"])("refuses a server that ignores the %s", async (paging) => {
    for (const envelope of [{}, { count: 3 }, { total: 8 }]) {
      const answer = () => ({ json: { data: slice(0), ...envelope } });
      await expect(read(answer, { paging })).rejects.toThrow(/ignores the paging parameter/);
    }
  });

  test("goes on past an empty page that is not the last", async () => {
    const pages = [slice(0), [], slice(3)];
    const answer = ({ query: { page = 1 } }) => ({ json: { data: pages[page - 1] ?? [], total_pages: 3 } });
    expect((await read(answer, { paging: "page" })).records).toEqual(items(6));
  });

  test("does not take a refusal of deep pages for the end", async () => {
    const answer = ({ query }) =>
      query.offset > 3 ? { status: 400, body: "too deep" } : { json: slice(query.offset) };
    await expect(read(answer, { paging: "offset" })).rejects.toThrow(/page 3: the server answered 400 .*too deep/);
  });

  test("leaves out a record that an insert pushed onto the next page", async () => {
    const answer = ({ n, query }) => ({
      json: [...(n > 1 ? [{ id: 0 }] : []), ...items(5)].slice(query.offset).slice(0, 3),
    });
    const { records, warnings } = await read(answer, { paging: "offset" });
    expect([records, warnings]).toEqual([items(5), [expect.stringMatching(/1 record that came again/)]]);
  });

  test("keeps equal records that have no id", async () => {
    const all = [{ a: 1 }, { a: 2 }, { a: 3 }, { a: 3 }];
    const answer = ({ query }) => ({ json: all.slice(query.offset).slice(0, 3) });
    expect((await read(answer, { paging: "offset" })).records).toEqual(all);
  });

  test("fails when a deletion may have moved a record out of sight", async () => {
    const answer = ({ n, query }) => {
      const all = items(6).slice(n > 1 ? 1 : 0);
      return { json: { data: all.slice(query.offset).slice(0, 3), total: all.length } };
    };
    await expect(read(answer, { paging: "offset" })).rejects.toThrow(/"total" fell while the pages were read/);
  });
});

describe("a stated total", () => {
  const stating =
    (total) =>
    ({ query }) => ({ json: slice(query.offset), headers: { "x-total-count": total } });

  test("that is higher fails the run, unless it is declared an estimate", async () => {
    await expect(read(stating(9), { paging: "offset" })).rejects.toThrow(
      /8 records came, but "x-total-count" says .* 9/,
    );
    await expect(read(stating(8))).rejects.toThrow(/3 records came.* Set paging/);
    expect((await read(stating(9), { paging: { by: "offset", total: false } })).records).toHaveLength(8);
  });

  test("that is lower ends nothing early", async () => {
    const { records, warnings } = await read(stating(6), { paging: "offset" });
    expect([records, warnings]).toEqual([items(8), ['8 records came, but "x-total-count" says 6.']]);
  });
});

test("a lone response of a usual page size gets a warning", async () => {
  expect((await read(() => ({ json: items(100) }))).warnings).toEqual([expect.stringMatching(/exactly 100 records/)]);
  expect((await read(() => ({ json: { data: items(100), total: 100 } }))).warnings).toEqual([]);
});

test("a count of pages, or a token in a header, shows that there is a next page", async () => {
  await expect(read(() => ({ json: { data: items(3), page: 1, total_pages: 2 } }))).rejects.toThrow(/Set paging: page/);
  const answer = ({ query }) => ({
    json: slice(query.cursor),
    headers: { "x-next-cursor": after(query.cursor) ?? "" },
  });
  await expect(read(answer)).rejects.toThrow(/by "x-next-cursor"/);
  expect((await read(answer, { paging: "cursor" })).records).toEqual(items(8));
});

test("a cursor that is nowhere to be found gets a warning", async () => {
  const { warnings } = await read(() => ({ json: { data: items(3), go: "a" } }), {
    paging: { by: "cursor", next: "og" },
  });
  expect(warnings).toEqual([expect.stringMatching(/"data" and "go", but no cursor at "og"/)]);
});

test("check reads two pages", async () => {
  const api = await apiServer(({ query }) => ({ json: slice(query.offset) }));
  expect(await restSource({ url: api.url, paging: "offset" }).check()).toBe("6 records on the first 2 pages");
  await expect(restSource({ url: api.url, paging: { by: "offset", param: "skip" } }).check()).rejects.toThrow(
    /ignores/,
  );
});
