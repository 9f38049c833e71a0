import { expect, test } from "vitest";
import { ROUTES } from "../../src/spec/api.js";
import { csv } from "../support/workspace.js";
import { served } from "./support.js";

const ITEMS = "create table t (id int, name text)";
const ORDERS = `create table t (id int primary key, amount numeric, status text check (status in ('open', 'paid')))`;
const LENIENT = { gate: { maxHeld: 1 } };
const items = (first, count) => csv("id,name", count, (n) => `${first + n},item ${n}`);

test("an upload is loaded, reported, followed late, counted and undone", async () => {
  const { space, service } = await served(ITEMS);
  const run = await service.load(items(0, 50), "../../folder/a.csv");
  expect(run).toMatchObject({ status: "success", rows: { loaded: 50 }, fileNames: ["a.csv"], pipelines: ["t"] });
  expect(run).not.toHaveProperty("database");

  const events = await service.events(run.run);
  expect(events.slice(0, 2).map(({ status }) => status)).toEqual(["queued", "running"]);
  expect(events.filter(({ type }) => type === "stage")).toHaveLength(7);
  expect(events.some(({ type }) => type === "progress")).toBe(true);
  expect(events.at(-1)).toEqual({ type: "end", status: "success" });
  expect((await service.load(items(0, 50), "again.csv")).status).toBe("skipped");
  expect(await space.count("sluice.uploads")).toBe(0);

  expect((await service.get("/history?days=3")).items.map(({ rows }) => rows.loaded).sort()).toEqual([0, 0, 50]);
  expect(await service.get("/pipelines/t/quality")).toMatchObject({ score: 100, volume: { latest: 50 } });
  expect((await service.get("/pipelines")).items).toMatchObject([{ name: "t", lastRun: { status: "skipped" } }]);
  expect(await service.get(`/runs/${run.run}/trace`)).toEqual({ items: [], next: null, total: 0 });
  expect((await service.get("/costs?by=day")).items).toEqual([]);
  const metrics = (await service.call("GET", "/metrics")).body;
  expect(metrics).toContain('sluice_rows_total{fate="loaded"} 50');
  expect(metrics.split("\n").filter((line) => !/^(?:#|sluice_|$)/.test(line))).toEqual([]);

  expect((await service.post(`/runs/${run.run}/undo`, { dryRun: true })).tables[0].removed).toBe(50);
  expect(await space.count()).toBe(50);
  await service.post(`/runs/${run.run}/undo`, {});
  expect(await space.count()).toBe(0);
  expect((await service.call("POST", `/api/runs/${run.run}/undo`, {})).status).toBe(409);
});

test("runs are paged, and what is not there is 404", async () => {
  const { service } = await served(ITEMS);
  const runs = [];
  for (let n = 0; n < 5; n++) runs.unshift((await service.load(items(n * 10, 10))).run);
  const first = await service.get("/runs?limit=3&pipeline=t");
  const second = await service.get(`/runs?limit=3&after=${first.next}`);
  expect([...first.items, ...second.items].map(({ run }) => run)).toEqual(runs);
  expect([first.total, second.next]).toEqual([5, null]);

  for (const path of ["runs/nope", "runs/nope/events", "questions/9", "pipelines/nope/quality", "nope"])
    expect((await service.call("GET", `/api/${path}`)).body.error.code, path).toBe("not-found");
  for (const path of ["runs?limit=0", "runs?after=x", "held?after=1", "costs?since=2026-02-30", "runs?pipeline=%00"])
    expect((await service.call("GET", `/api/${path}`)).status, path).toBe(400);
  const asCurlSendsIt = { "content-type": "application/x-www-form-urlencoded" };
  expect((await service.call("POST", "/api/fixes", "{}", asCurlSendsIt)).body.error.message).toMatch(/Content-Type/);
});

test("a run that fails as a whole says why, and does not stop the next", async () => {
  const { space, service } = await served(ITEMS, { target: { table: "t", columns: { name: { required: true } } } });
  await space.sluice.sql("alter table t rename name to title");
  expect(await service.load(items(0, 3))).toMatchObject({ status: "failed", error: expect.stringContaining("name") });
  await space.sluice.sql("alter table t rename title to name");
  expect((await service.load(items(0, 3))).status).toBe("success");
});

test("pushed records keep their digits, and land once for each key", async () => {
  const { space, service } = await served("create table t (id bigint, amount numeric)");
  const records = '[{"id": 9007199254740993, "amount": 0.10000000000000000001}]';
  const push = (key, body = records) =>
    service.call("POST", "/api/pipelines/t/records", body, { "content-type": "application/json", ...key });
  const same = await Promise.all([1, 2, 3].map(() => push({ "idempotency-key": "a" })));
  expect(new Set(same.map(({ status, body }) => `${status} ${body.run}`)).size).toBe(1);
  await service.ended(same[0].body);
  expect(await space.rows("select * from t")).toEqual([["9007199254740993", "0.10000000000000000001"]]);

  expect((await push({ "idempotency-key": "a" }, '[{"id": 1}]')).status).toBe(409);
  expect((await push({})).status).toBe(400);
  await service.ended((await push({ "idempotency-key": "b" })).body);
  expect([await space.count(), await space.count("sluice.uploads")]).toEqual([2, 0]);
});

test("of two answers at once one wins, with its name, and the other is told", async () => {
  const { space, service } = await served(ORDERS, LENIENT);
  await service.load(csv("status,id,amount", 20, (n) => `${n <= 5 ? "settled" : n <= 7 ? "void" : "open"},${n},1`));
  const { items: questions } = await service.get("/questions");
  expect(questions.map(({ rows }) => rows)).toEqual([5, 2]);
  const { id } = questions[0];
  const { samples } = await service.get(`/questions/${id}`);
  expect(samples.map(({ cells, reasons }) => cells[reasons[0].cells[0]])).toEqual(Array(5).fill("settled"));
  expect((await service.call("POST", `/api/questions/${id}/answer`, { value: "neither" })).status).toBe(400);

  const answer = (name) =>
    service.call("POST", `/api/questions/${id}/answer`, { value: "paid" }, { "sluice-user": name });
  const [won, lost] = (await Promise.all(["first", "second"].map(answer))).sort((a, b) => a.status - b.status);
  expect([won.status, lost.status]).toEqual([200, 409]);
  expect(won.body.report.rows.loaded).toBe(5);
  expect(won.body.question.answeredAt).toMatch(/^\d{4}-/);
  expect(lost.body.error.message).toContain(`${won.body.question.answeredBy} has answered`);
  expect(await space.count()).toBe(18);

  await service.post(`/questions/${questions[1].id}/reject`);
  expect((await service.call("POST", `/api/questions/${questions[1].id}/answer`, { value: "paid" })).status).toBe(409);
  expect(await service.get("/overview")).toMatchObject({ openQuestions: 0, heldRows: 2 });
  expect((await service.get("/held/causes")).items).toMatchObject([{ column: "status", rows: 2, values: ["void"] }]);
  const dismissal = `/api/held/${(await service.get("/held")).items[0].id}/dismiss`;
  for (const status of [200, 409]) expect((await service.call("POST", dismissal)).status).toBe(status);
  expect((await service.get("/held")).total).toBe(1);
});

test("held rows are paged across files, downloaded with the formula guard, and fixed by example", async () => {
  const { space, service } = await served(ORDERS, LENIENT);
  const amount = (n) => (n === 1 ? "=NOW()" : n === 2 ? "a\0b" : n <= 6 ? `about ${n}0` : n);
  for (const first of [0, 100])
    await service.load(csv("id,amount,status", 100, (n) => `${first + n},${amount(n)},open`));
  const ids = [];
  for (let page = { next: "" }; page.next !== null; ids.push(...page.items.map(({ cells }) => cells[0])))
    page = await service.get(`/held?limit=5&column=amount${page.next && `&after=${page.next}`}`);
  expect(ids.map(Number)).toEqual([1, 2, 3, 4, 5, 6, 101, 102, 103, 104, 105, 106]);
  expect((await service.get("/held?column=status")).total).toBe(0);

  const lines = (await service.get("/held.csv")).trimEnd().split("\n");
  expect([lines.length, lines[0]]).toEqual([13, "_file,_line,id,amount,status,_surplus,_reasons"]);
  expect(lines[1]).toContain("a.csv,2,1,'=NOW(),open,,");

  const corrections = [3, 4].map((n) => ({ input: `about ${n}0`, output: `${n}0` }));
  expect(await service.post("/fixes", { column: "amount", corrections })).toMatchObject({ mended: 8, report: null });
  await service.post("/fixes", { column: "amount", corrections, accept: true });
  expect(await space.column("select amount from t where id = 106")).toEqual(["60"]);
});

test("a held row is edited and loaded by itself, and who did it is kept", async () => {
  const { space, service } = await served(ORDERS, LENIENT);
  await service.load(
    csv("id,amount,status", 40, (n) => (n === 2 ? "2,5,open,surplus" : `${n},${n === 1 ? "lots" : n},open`)),
  );
  const [wrong, ragged] = (await service.get("/held")).items;
  const edit = ({ id }, cells) => service.call("POST", `/api/held/${id}`, { cells }, { "sluice-user": "editor" });

  expect((await edit(wrong, ["1"])).status).toBe(400);
  expect((await edit(wrong, ["1", "more", "open"])).body).toMatchObject({
    loaded: false,
    row: { cells: ["1", "more", "open"], edited: { by: "editor" }, reasons: [{ column: "amount", cells: [1] }] },
  });
  expect((await edit(wrong, ["3", "7", "open"])).body.loaded).toBe(false);
  const { body } = await edit(wrong, ["1", "7.5", "open"]);
  expect(body).toMatchObject({ loaded: true, row: null, report: { rows: { read: 1, loaded: 1 } } });
  expect((await edit(wrong, ["1", "8", "open"])).status).toBe(409);
  expect(await space.rows("select edited_by, cells_as_read from sluice.held_rows where edited_at is not null")).toEqual(
    [["editor", '["1","lots","open"]']],
  );
  expect((await edit(ragged, ["2", "5", "paid"])).body.loaded).toBe(true);
  expect(await space.rows("select * from t where id < 3 order by id")).toEqual([
    ["1", "7.5", "open"],
    ["2", "5", "paid"],
  ]);
});

test("a replay keeps an edit of a held row, each time, and is undone with it", async () => {
  const { space, service } = await served(ORDERS, LENIENT);
  let { run } = await service.load("id,amount,status\n1,lots,open\n2,5,open\n");
  const [{ id }] = (await service.get("/held")).items;
  await service.call("POST", `/api/held/${id}`, { cells: ["1", "7.5", "open"] });
  for (const _ of [1, 2]) {
    const report = await space.sluice.replay(run);
    expect(report).toMatchObject({ status: "success", rows: { read: 2, loaded: 2, held: 0 } });
    expect([await space.column("select amount from t order by id"), await space.held()]).toEqual([["7.5", "5"], []]);
    run = report.run;
  }
  await space.sluice.undo(run);
  expect(await space.column("select amount from t order by id")).toEqual(["7.5", "5"]);
});

test("OpenAPI describes every route", async () => {
  const { service } = await served(ITEMS);
  const { paths } = (await service.call("GET", "/openapi.json")).body;
  for (const [name, route] of Object.entries(ROUTES)) {
    const operation = paths[route.path.replace(/:(\w+)/g, "{$1}")][route.method.toLowerCase()];
    expect(operation.operationId).toBe(name);
    // A generated client has one argument for each name.
    const names = operation.parameters?.map((parameter) => parameter.name) ?? [];
    expect(names).toEqual([...new Set(names)]);
    expect("requestBody" in operation, name).toBe("body" in route || "takes" in route);
  }
});
