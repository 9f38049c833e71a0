import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { serve, until } from "../service/support.js";
import { email } from "../support/documents.js";
import { inbox, invoice } from "./support.js";

test("an email whose worker is killed between an invoice and its items ends with each once, and whole", async () => {
  const space = await inbox({ source: {} });
  await space.run({}, { files: space.put({ "first.txt": invoice("A-0") }) });
  await space.sluice.sql(`
    create function wait() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(1); return new; end';
    create trigger wait before insert on invoices_items for each row when (new.description = 'Toner') execute function wait()`);
  const client = new pg.Client(space.url).on("error", () => {});
  await client.connect();
  onTestFinished(() => client.end());
  await client.query("select pg_advisory_lock(1)");

  const service = await serve(space, [space.path, "--concurrency", "0"]);
  const attachments = [
    { name: "a.txt", bytes: invoice("A-1") },
    { name: "b.txt", bytes: invoice("A-2", [["Toner", 1, 7400]]) },
  ];
  const queued = await service.send(email({ attachments }), "m.eml", "inbox");
  const worker = space.start(["worker"]);
  const blocked = "pg_stat_activity where datname = current_database() and wait_event = 'advisory'";
  await until(async () => expect(await space.count(blocked)).toBe(1));
  worker.child.kill("SIGKILL");
  await worker.done;
  await client.query("select pg_advisory_unlock(1)");
  expect(await space.invoices()).toEqual(["A-0,30.00", "A-1,30.00"]);

  space.start(["worker"]);
  expect(await service.ended(queued)).toMatchObject({ status: "success", rows: { loaded: 4 } });
  expect([await space.invoices(), await space.items()]).toEqual([
    ["A-0,30.00", "A-1,30.00", "A-2,88.80"],
    ["Copy paper", "Copy paper", "Toner"],
  ]);
});

test("a service that was not given the pipeline's file takes documents by its stored settings", async () => {
  const space = await inbox({ type: { key: ["invoice_number"] } });
  await space.run({ "a.txt": invoice("A-1") });
  const service = await serve(space);
  expect((await service.get("/pipelines")).items).toMatchObject([{ name: "inbox", table: "invoices" }]);
  expect((await service.ended(await service.send(invoice("A-2"), "b.txt", "inbox"))).status).toBe("success");
  expect(await space.count("invoices_items")).toBe(2);
});
