// What each release offered is still offered, and what it stored still opens whole.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { describe, expect, test } from "vitest";
import { serve, until } from "../service/support.js";
import { workspace } from "../support/workspace.js";
import { queueSchemaFor } from "./dump.js";
import { surface } from "./surface.js";
import { surroundings } from "./surroundings.js";
import { FOLDER, viewOf } from "./view.js";

const RELEASES = join(import.meta.dirname, "releases");
const VERSIONS = readdirSync(RELEASES);
const read = (version, name) => readFileSync(join(RELEASES, version, name), "utf8");
/** A release is tested on what it stored, and a later one may store more. */
const has = (version, name) => existsSync(join(RELEASES, version, name));

test("no command, flag, export, route, tool or setting of a release is gone, and no migration has changed", async () => {
  const lines = new Set(await surface());
  const released = VERSIONS.flatMap((version) => read(version, "surface.txt").trimEnd().split("\n"));
  expect(released.length).toBeGreaterThan(1000);
  expect(released.filter((line) => !lines.has(line))).toEqual([]);
});

async function restored(version) {
  const space = await workspace();
  cpSync(join(RELEASES, version, "folder"), space.dir, { recursive: true });
  const client = new pg.Client(space.url);
  await client.connect();
  const queue = has(version, "queue.sql") && read(version, "queue.sql");
  const scripts = [...(queue ? [...queueSchemaFor(queue), queue] : []), read(version, "dump.sql")];
  try {
    for (const script of scripts) await client.query(script.replaceAll(FOLDER, space.dir));
  } finally {
    await client.end();
  }
  return { ...space, at: (name) => join(space.dir, name) };
}

describe.each(VERSIONS)("the data of release %s", (version) => {
  test("shows all that it showed then", async () => {
    expect(await viewOf(await restored(version))).toMatchObject(JSON.parse(read(version, "view.json")));
  });

  test("keeps loaded files out, and reads new ones by what was learnt", async () => {
    const { sluice, at, column } = await restored(version);
    const pipelines = readdirSync(join(RELEASES, version, "folder")).filter((name) => name.endsWith(".yaml"));
    expect((await sluice.check(pipelines.map(at))).status).toBe("success");
    const again = await sluice.run(["orders.yaml", "prices.yaml", "inbox.yaml"].map(at));
    expect([again.rows.loaded, (await sluice.load(at("stock.csv"))).status]).toEqual([0, "skipped"]);
    expect((await sluice.load(at("snapshot.csv"), { mode: "replace" })).status).toBe("skipped");

    const orders = await sluice.run(at("orders.yaml"), { files: [at("later/orders.csv")] });
    expect(orders).toMatchObject({ rows: { loaded: 29 }, questions: [] });
    expect(orders.files[0].columns, "a new mapping").toBeUndefined();
    expect(
      await column("select concat_ws(' ', person_id, amount, status, topic) from orders where id = 'O-107'"),
    ).toEqual(["2 1217.50 paid delivery"]);
    const { files } = await sluice.run(at("inbox.yaml"), { files: [at("later/invoice.txt")] });
    expect(files[0]).toMatchObject({ status: "success", document: { madeBy: "template" } });
  });

  test("loads what waited for an answer or a worker", async () => {
    const { sluice, start, column, count } = await restored(version);
    const answers = { value: "open", choice: "dmy", document: "load" };
    for (const { id, kind } of await sluice.review.list()) await sluice.review.answer(id, answers[kind]);
    expect(await column("select status from orders where id = 'O-7'")).toEqual(["open"]);
    expect(await column("select min(day) from ambiguous")).toEqual(["2025-04-01"]);
    expect([await count("invoices"), await count("invoices_items")]).toEqual([2, 2]);
    expect(await column("select task_identifier from sluice_queue.jobs")).toEqual(["turn"]);
    start(["worker"]);
    await until(async () => expect([await count("stock"), await count("sluice_queue.jobs")]).toEqual([3, 0]));
  });

  test.runIf(has(version, "folder/remote"))(
    "fetches no file again, and sends the alert that waited, once",
    async () => {
      const space = await restored(version);
      const { s3, hook } = await surroundings(space);
      expect((await space.sluice.run(space.at("remote/rates.yaml"))).status).toBe("skipped");
      expect(s3.downloads()).toEqual([]);

      const waiting = await space.column("select body->>'id' from sluice.outbox");
      expect((await space.sluice.run(space.at("remote/readings.yaml"))).status).toBe("failed");
      expect(hook.taken).toMatchObject([{ id: waiting[0], kind: "gate" }]);
    },
  );

  test.runIf(has(version, "folder/served"))("takes only what is new in a drop folder, and keeps sessions", async () => {
    const space = await restored(version);
    const runs = await space.count("sluice.runs");
    space.write("served/drops/2.csv", "parcel,grams\nB,400\n");
    const service = await serve(space, [space.at("served/parcels.yaml")]);
    await until(async () => expect(await space.column("select parcel from parcels order by 1")).toEqual(["A", "B"]));
    expect(await space.count("sluice.runs")).toBe(runs + 1);

    const session = { authorization: "", cookie: read(version, "folder/served/cookie.txt") };
    expect((await service.call("GET", "/api/session", undefined, session)).body).toEqual({ name: "reviewer" });
  });

  test("can be replayed and undone, run by run", async () => {
    const { sluice, count, rows } = await restored(version);
    const loads = (await sluice.runs({ limit: 100 })).filter((run) => run.rows?.loaded > 0);
    const before = await rows("select * from stock order by sku");
    const { run } = await sluice.replay((await sluice.explain("stock", "sku=P1")).rows[0].origin.run);
    await sluice.undo(run);
    expect(await rows("select * from stock order by sku")).toEqual(before);

    for (const each of loads) await sluice.undo(each.run);
    for (const table of ["people", "orders", "prices", "invoices", "invoices_items", "copied", "stock", "snapshot"])
      expect(await count(table), table).toBe(0);
  });
});
