import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { apiServer, items, NO_WAIT, readRest } from "../support/api-server.js";

const SECRET = "s3cret/+0123456789";
const failure = (reading) =>
  reading.then(
    () => expect.unreachable(),
    (error) => error,
  );
const basic = (login) => `Basic ${Buffer.from(login).toString("base64")}`;

describe("faults", () => {
  const zipped = gzipSync(JSON.stringify(items(50)));
  const gzip = { "content-encoding": "gzip" };

  test.each([
    ["a 429", { status: 429, headers: { "retry-after": "0" } }],
    ["a 500", { status: 500 }],
    ["a 403 with Retry-After", { status: 403, headers: { "retry-after": "Mon, 01 Jan 2024 00:00:00 GMT" } }],
    ["a cut connection", { json: items(50), cut: true }],
    ["a cut with no length to show it", { json: items(50), cut: true, unframed: true }],
    ["a cut within gzip", { body: zipped.subarray(0, -4), headers: gzip }],
    ["a body that stalls", { json: items(50), stall: true }],
    ["a compressed body that stalls", { body: zipped, headers: gzip, stall: true }],
    ["no answer", new Promise(() => {})],
  ])("after %s, the page is asked for again and no record comes twice", async (name, fault) => {
    let faults = 0;
    const api = await apiServer(({ query }) => {
      if (!query.p) return { json: [{ id: 0 }], headers: { link: "<?p=2>; rel=next" } };
      return faults++ === 0 ? fault : { body: zipped, headers: gzip };
    });
    const timeoutSeconds = /stalls|no answer/.test(name) ? 0.3 : 60;
    expect((await readRest({ url: api.url, paging: "link", timeoutSeconds })).records).toEqual([
      { id: 0 },
      ...items(50),
    ]);
  });

  test.each([
    [503, 3, true],
    [400, 1, false],
    [401, 1, false],
    [404, 1, false],
    [501, 1, false],
  ])("a lasting %i is tried %i times", async (status, tries, retryable) => {
    const api = await apiServer(() => ({ status, json: { message: "why" } }));
    const error = await failure(readRest({ url: api.url, retry: { ...NO_WAIT, times: 2 } }));
    expect(error).toMatchObject({ retryable, message: expect.stringMatching(new RegExp(`answered ${status} .*why`)) });
    expect(api.requests).toHaveLength(tries);
  });

  test.each([
    { "retry-after": "3600" },
    { "retry-after": "Mon, 01 Jan 2024 01:00:00 GMT", date: "Mon, 01 Jan 2024 00:00:00 GMT" },
  ])("too long a wait fails at once: %j", async (headers) => {
    const api = await apiServer(() => ({ status: 429, headers }));
    await expect(readRest({ url: api.url })).rejects.toThrow(/a wait of 3,600 seconds/);
  });

  test.each([
    ["Retry-After", { status: 429, headers: { "retry-after": "200" } }, {}],
    ["the backoff", { status: 500 }, { retry: { firstWaitSeconds: 60 } }],
    ["the rate limit", { json: [], headers: { link: "<?p=2>; rel=next" } }, { requestsPerSecond: 0.01 }],
    ["a body", { json: items(9), stall: true }, {}],
  ])("it waits for %s, and an abort ends that", async (_, reply, settings) => {
    const stop = new AbortController();
    const api = await apiServer(() => {
      setTimeout(() => stop.abort(), 100);
      return reply;
    });
    const error = await failure(readRest({ url: api.url, paging: "link", ...settings }, {}, { signal: stop.signal }));
    expect([error.code, api.requests.length]).toEqual(["interrupted", 1]);
  });

  test("the size of a response is bounded after unpacking", async () => {
    const api = await apiServer(() => ({ body: gzipSync(`[${" ".repeat(2e6)}]`), headers: gzip }));
    await expect(readRest({ url: api.url, maxResponseMegabytes: 1 })).rejects.toThrow(/larger than 1 MB/);
  });

  test("redirects in a circle end", async () => {
    const api = await apiServer(() => ({ status: 302, headers: { location: "/" } }));
    await expect(readRest({ url: api.url })).rejects.toThrow(/redirects more than 10 times/);
  });
});

describe("credentials", () => {
  const WAYS = [
    [{ auth: { bearer: `${SECRET}\n` } }, { headers: { authorization: `Bearer ${SECRET}` } }],
    [{ auth: { key: { header: "X-Key", value: SECRET } } }, { headers: { "x-key": SECRET } }],
    [{ auth: { key: { query: "k", value: SECRET } } }, { query: { k: SECRET } }],
    [{ auth: { basic: { user: "me", password: SECRET } } }, { headers: { authorization: basic(`me:${SECRET}`) } }],
    [{ headers: { Cookie: SECRET } }, { headers: { cookie: SECRET } }],
    [{ query: { api_key: SECRET } }, { query: { api_key: SECRET } }],
  ];
  const LEAK = new RegExp(`0123456789|${basic(`me:${SECRET}`).slice(6, 24)}`);

  test.each(WAYS)("%j goes to its own origin only", async (settings, sent) => {
    const other = await apiServer(({ n }) => ({
      json: [{ id: n }],
      headers: n > 1 ? {} : { link: `<${api.url}/2>; rel=next` },
    }));
    const api = await apiServer(({ n, search }) =>
      n === 1
        ? { status: 302, headers: { location: `${other.url}/1${search}` } }
        : { json: [], headers: { link: `<${other.url}/3${search}>; rel=next` } },
    );
    expect((await readRest({ url: api.url, paging: "link", ...settings })).ids).toEqual([1, 2]);
    expect(api.requests[0]).toMatchObject(sent);
    if (!settings.query) expect(api.requests[1]).toMatchObject(sent);
    expect(JSON.stringify(other.requests)).not.toMatch(LEAK);
  });

  test.each(WAYS)("%j is in no error, though the server echoes it", async (settings) => {
    const api = await apiServer(null);
    for (const status of [200, 403]) {
      api.answer = ({ headers: { authorization, cookie, "x-key": key }, search, query }) => ({
        status,
        json: { error: ["echo", authorization, cookie, key, search, query] },
      });
      const error = await failure(readRest({ url: api.url, ...settings }));
      expect(error.message).toContain("echo");
      expect(inspect(error)).not.toMatch(LEAK);
    }
  });

  test("a login in the URL is used, and no secret part of the URL is shown", async () => {
    const api = await apiServer(({ n }) => (n === 1 ? { json: [] } : { status: 404 }));
    const url = `${api.url.replace("//", "//me:p%40ss@")}/tok0123456789?sig=a~b%20c`;
    const surroundings = { env: { FEED_TOKEN: "tok0123456789" } };
    expect((await readRest({ url, query: { f: ["a", "b"] } }, {}, surroundings)).name).not.toMatch(LEAK);
    expect(api.requests[0]).toMatchObject({
      search: "?sig=a~b%20c&f=a&f=b",
      headers: { authorization: basic("me:p@ss") },
    });
    expect((await failure(readRest({ url }, {}, surroundings))).place).toBe(`${api.url}/***`);
  });

  test("a body is sent to no other origin", async () => {
    const other = await apiServer(() => ({ json: [] }));
    const api = await apiServer(() => ({ status: 307, headers: { location: other.url } }));
    await expect(readRest({ url: api.url, body: { token: SECRET } })).rejects.toThrow(/no other origin/);
    expect(other.requests).toEqual([]);
  });
});

describe("OAuth2", () => {
  async function setUp({
    expires_in = 3600,
    accepts = () => true,
    takes = ({ headers }) => headers.authorization,
  } = {}) {
    let issued = 0;
    const tokens = await apiServer((request) =>
      takes(request)
        ? { json: { access_token: `token-${++issued}`, expires_in } }
        : { status: 401, json: { error: "invalid_client", sent: request.body } },
    );
    const api = await apiServer((request) =>
      accepts(request)
        ? { json: items(2).slice(request.query.offset).slice(0, 1) }
        : { status: 401, body: request.headers.authorization },
    );
    const oauth2 = { tokenUrl: tokens.url, clientId: "me", clientSecret: SECRET, scope: "a b" };
    const used = () => api.requests.map(({ headers }) => headers.authorization.at(-1)).join("");
    return { tokens, used, read: () => readRest({ url: api.url, paging: "offset", auth: { oauth2 } }) };
  }

  test("one token serves all pages", async () => {
    const { tokens, used, read } = await setUp();
    expect([(await read()).ids, used()]).toEqual([[1, 2], "111"]);
    expect(tokens.requests).toMatchObject([
      {
        body: "grant_type=client_credentials&scope=a+b",
        headers: { authorization: basic(`me:${encodeURIComponent(SECRET)}`) },
      },
    ]);
  });

  test("it is renewed when it has expired, or after one 401", async () => {
    const expiring = await setUp({ expires_in: 1e-9 });
    expect([(await expiring.read()).ids, expiring.used()]).toEqual([[1, 2], "123"]);
    const revoked = await setUp({ accepts: ({ n }) => n !== 2 });
    expect([(await revoked.read()).ids, revoked.used()]).toEqual([[1, 2], "1122"]);
    const refused = await setUp({ accepts: () => false });
    expect([(await failure(refused.read())).problem, refused.used()]).toEqual([
      expect.stringMatching(/Bearer \*\*\*$/),
      "12",
    ]);
  });

  test("the client's secret goes in the body where the header is refused, and into no error", async () => {
    const { read } = await setUp({ takes: ({ body }) => new URLSearchParams(body).get("client_secret") === SECRET });
    expect((await read()).ids).toEqual([1, 2]);
    const error = await failure((await setUp({ takes: () => false })).read());
    expect(error.message).toMatch(/invalid_client.*client_secret=\*\*\*.*Check tokenUrl/);
  });
});
