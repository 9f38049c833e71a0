import { expect, test } from "vitest";
import { apiServer, NO_WAIT } from "../support/api-server.js";
import { workspace } from "../support/workspace.js";

const SECRET = "s3cret-0123456789";
const at = (minute) => `2024-03-01T08:${String(minute).padStart(2, "0")}:00.000123Z`;

async function setUp(source, target, ddl = "") {
  const space = await workspace(ddl, { env: { API_TOKEN: SECRET } });
  const file = space.write("remote.yaml", JSON.stringify({ version: 1, name: "remote", source, target }));
  return { space, run: () => space.sluice.run(file) };
}

/** Everything in Sluice's own tables, as text. */
async function stored(space) {
  const query = "select query_to_xml(format('select * from sluice.%I', tablename), true, true, '') from pg_tables";
  return (await space.column(`${query} where schemaname = 'sluice'`)).join();
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: a pipeline file's reference to the environment
const auth = { key: { query: "key", value: "${API_TOKEN}" } };

test("a REST run that fails half way loads nothing, and the next ends with every record once", async () => {
  const all = [1, 2, 2];
  let fault = null;
  const api = await apiServer(({ query: { since = "", offset }, search }) => {
    const lines = all.flatMap((minute, n) =>
      at(minute) > since ? `{"id":900719925474099${n},"amount":0.1000000000000000000${n},"at":"${at(minute)}"}` : [],
    );
    const body = `{"data":[${lines.slice(offset).slice(0, 2)}]}`;
    return offset >= 4 && fault ? { body, ...fault(search) } : { body };
  });
  const rest = { url: `${api.url}/items`, auth, paging: "offset", cursor: "at", fromParam: "since", retry: NO_WAIT };
  const { space, run } = await setUp(
    { rest },
    { table: "t" },
    "create table t (id bigint, amount numeric, at timestamptz)",
  );
  expect((await run()).rows.loaded).toBe(3);

  all.push(2, 3, 4, 5);
  for (fault of [() => ({ cut: true }), (search) => ({ status: 500, body: `no ${search} or ${SECRET}` })]) {
    const report = await run();
    expect(report).toMatchObject({ status: "failed", watermark: { before: at(2), after: at(2) } });
    expect(await space.count()).toBe(3);
    expect(JSON.stringify(report) + (await stored(space))).not.toContain(SECRET);
  }

  fault = null;
  expect(await run()).toMatchObject({ status: "success", watermark: { after: at(5) } });
  expect((await run()).rows.read).toBe(0);
  expect(await space.rows("select id, amount from t order by id")).toEqual(
    all.map((_, n) => [`900719925474099${n}`, `0.1000000000000000000${n}`]),
  );
});

test("an append doubles no record when the API gains a key, and says so when one has changed", async () => {
  let records: object[] = [{ id: 1, at: at(1), who: { name: "a" } }];
  const api = await apiServer(() => ({ body: JSON.stringify(records) }));
  const { space, run } = await setUp({ rest: { url: api.url, cursor: "at" } }, { table: "t" });
  await run();
  records = [1, 2].map((id) => ({ id, at: at(1), who: { name: "a", age: 3 }, kind: "new" }));
  expect(await run()).toMatchObject({ rows: { loaded: 1 }, warnings: [] });
  expect(await space.column("select id from t order by id")).toEqual(["1", "2"]);
  Object.assign(records[0], { kind: "old" });
  expect((await run()).warnings).toEqual([expect.stringContaining("1 record changed after being loaded")]);
});

test.each([
  ["Sluice's", ""],
  [
    "the user's",
    "create table t (id int primary key, at timestamptz, lines jsonb, address_city text, shipped_at timestamptz, cancelled_at timestamptz)",
  ],
])("batches of one record, with keys that come and go, raise no question in %s table", async (_, ddl) => {
  const api = await apiServer(null);
  const { space, run } = await setUp({ rest: { url: api.url, cursor: "at" } }, { table: "t", key: ["id"] }, ddl);
  const lines = [{ sku: "a" }, { sku: "b" }];
  for (const records of [
    [
      { id: 1, at: at(1), lines, address: { city: "Oslo" }, shipped_at: at(1) },
      { id: 2, at: at(1), lines: [] },
    ],
    [{ id: 3, at: at(2), lines }],
    [{ id: 1, at: at(3), lines, address: null, cancelled_at: at(3) }],
  ]) {
    api.answer = () => ({ json: { data: records } });
    expect(await run()).toMatchObject({ status: "success", rows: { read: records.length } });
  }
  const columns = "id, jsonb_array_length(lines), address_city, shipped_at, cancelled_at = at";
  expect(await space.rows(`select ${columns} from t order by id`)).toEqual([
    ["1", "2", null, null, "t"],
    ["2", "0", null, null, null],
    ["3", "2", null, null, null],
  ]);
});

test("a file at a URL is loaded whole or not at all, and downloaded only when it has changed", async () => {
  const file = { body: "id,name\n1,a\n2,b\n3,c\n4,d\n", headers: { etag: '"1"' } };
  const api = await apiServer(null);
  const { space, run } = await setUp(
    { url: { url: `${api.url}/a.csv`, auth } },
    { table: "t" },
    "create table t (id int, name text)",
  );
  for (const fault of [{ cut: true }, { body: '<html><form><input type="password"></form></html>' }]) {
    api.answer = () => ({ ...file, ...fault });
    expect([(await run()).status, await space.count()]).toEqual(["failed", 0]);
  }

  api.answer = () => file;
  expect((await run()).status).toBe("success");
  api.requests.length = 0;
  expect((await run()).status).toBe("skipped");
  expect(api.requests.map(({ method }) => method)).toEqual(["HEAD"]);

  api.answer = () => ({ body: `${file.body}5,e\n`, headers: { etag: '"2"' } });
  expect((await run()).rows.loaded).toBe(1);
  expect(await space.column("select id from t order by id")).toEqual(["1", "2", "3", "4", "5"]);
  expect(await stored(space)).not.toContain(SECRET);
});

test("a pipeline file's parameters are sent as they are written", async () => {
  const api = await apiServer(() => ({ json: [] }));
  const space = await workspace();
  const rest = `{ url: "${api.url}", query: { v: 1.10, shop: 007 }, body: { from: 0 } }`;
  await space.sluice.run(
    space.write("p.yaml", `{ version: 1, name: p, source: { rest: ${rest} }, target: { table: t } }`),
  );
  expect(api.requests).toMatchObject([{ search: "?v=1.10&shop=007", body: '{"from":0}' }]);
});

test.each([
  ["", [{ address: null }, { address: { city: "Rome" } }]],
  ["create table t (id int, address_city text)", [{ address: { city: "Rome" } }, { address: null }]],
  [
    "create table t (id int, shipped_at timestamptz, cancelled_at timestamptz)",
    [{ shipped_at: at(1) }, { cancelled_at: at(2) }],
  ],
])("with no cursor, a key that comes as another goes is not taken for a rename (case %#)", async (ddl, records) => {
  const api = await apiServer(({ n }) => ({ json: [{ id: n, ...records[n - 1] }] }));
  const { run } = await setUp({ rest: { url: api.url } }, { table: "t" }, ddl);
  expect([(await run()).status, (await run()).status]).toEqual(["success", "success"]);
});

test("with no cursor, a route that is added later takes only new records", async () => {
  const records = [
    { id: 1, type: "order" },
    { id: 2, type: "refund" },
  ];
  const api = await apiServer(() => ({ json: records }));
  const space = await workspace("create table orders (id int); create table refunds (id int)");
  const run = (routes?) =>
    space.sluice.run({
      version: 1,
      name: "feed",
      source: { rest: { url: api.url } },
      target: { table: "orders" },
      routes,
    });
  await run();
  records.push({ id: 3, type: "refund" });
  await run([{ when: 'type == "refund"', to: { table: "refunds" } }]);
  expect([await space.column("table orders"), await space.column("table refunds")]).toEqual([["1", "2"], ["3"]]);
});
