import { rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Sluice } from "../../src/index.js";
import { csv, workspace } from "../support/workspace.js";

const STATUSES =
  "create table t (id int, status text check (status in ('open', 'closed')), size text check (size in ('s', 'l')))";
const tickets = (from, odd) => csv("id,status,size", 100, (n) => `${from + n},${odd[n] ?? "open,s"}`);

describe("unknown values", () => {
  it("are one question across rows, spellings and files, and one answer releases them all", async () => {
    const space = await workspace(STATUSES);
    await space.load(tickets(0, { 1: "K7,s", 2: "k7,s", 3: "CLOSED,s" }));
    await space.load(tickets(100, { 9: "K7,l" }));
    const [question, ...more] = await space.sluice.review.list();
    expect([question.rows, question.files.length, question.suggestion, more]).toEqual([3, 2, null, []]);

    const { report } = await space.sluice.review.answer(question.id, "Closed", { by: "ops" });
    expect(report.rows).toMatchObject({ read: 3, loaded: 3 });
    expect(await space.column("select id from t where status = 'closed' order by id")).toEqual(["1", "2", "3", "109"]);
    expect([await space.held(), await space.sluice.review.list()]).toEqual([[], []]);
    expect(await space.sluice.review.show(question.id)).toMatchObject({
      status: "answered",
      answer: "closed",
      answeredBy: "ops",
    });
    expect((await space.load(tickets(200, { 5: "K7,s" }))).status).toBe("success");
  });

  it("release a row only when its last question is answered", async () => {
    const space = await workspace(STATUSES);
    await space.load(tickets(0, { 1: "K7,XX", 2: "K7,s" }));
    const [status, size] = await space.sluice.review.list();
    expect((await space.sluice.review.answer(status.id, "open")).report.rows).toMatchObject({ loaded: 1, held: 1 });
    await space.sluice.review.answer(size.id, "null");
    expect(await space.rows("select status, size from t where id = 1")).toEqual([["open", null]]);
    expect(await space.count()).toBe(100);
  });

  it("make a file wait when they are too many, and it loads whole after the answer", async () => {
    const space = await workspace(STATUSES);
    const report = await space.load("id,status\n1,K7\n2,open\n");
    expect(report).toMatchObject({ status: "waiting", rows: { held: 1, blocked: 1 } });
    await space.sluice.review.answer(report.questions[0].id, "closed");
    expect([await space.count(), await space.held()]).toEqual([2, []]);
  });

  it("stay held once rejected, and are not asked about again", async () => {
    const space = await workspace(STATUSES);
    await space.sluice.review.reject((await space.load(tickets(0, { 1: "K7,s" }))).questions[0].id);
    expect(await space.load(tickets(100, { 1: "K7,s" }))).toMatchObject({ status: "partial", questions: [] });
    expect(await space.held()).toHaveLength(2);
  });

  it("take a suggestion with --yes, and say so", async () => {
    const space = await workspace(STATUSES);
    const report = await space.load(tickets(0, { 1: "clsoed,s", 2: "K7,s" }), { yes: true });
    expect(report.rows.held).toBe(1);
    expect(report.warnings.join()).toContain("--yes answered: closed");
  });

  it("are only a suggestion for another vendor", async () => {
    const space = await workspace(STATUSES);
    await space.sluice.review.answer((await space.load(tickets(0, { 1: "K7,s" }))).questions[0].id, "closed");
    const report = await space.load(
      csv("id;status;depot;driver;route", 20, (n) => `${n};${n === 1 ? "K7" : "open"};a;b;c`),
    );
    expect(report.questions).toMatchObject([{ suggestion: "closed", rows: 1 }]);
  });

  it("keep their answers under a new header if the column is plainly the same, and a change reaches both", async () => {
    const space = await workspace(STATUSES);
    const load = (header, from, ...codes) =>
      space.load(csv(header, 40, (n) => `${from + n},${codes[n - 1] ?? "open"},a,b`));
    const [k7, c] = (await load("id,status,by,at", 0, "K7", "K7", "C")).questions;
    for (const { id } of [k7, c]) await space.sluice.review.answer(id, "closed");

    expect((await load("id,status,team,queue", 100, "C")).questions, "any sender has such a code").toHaveLength(1);
    expect((await load("id,status,shop,till", 200, "K7", "Z9")).questions, "other codes").toHaveLength(2);
    const same = await load("id,Status,desk,shift", 300, "K7", "C");
    expect([same.status, same.warnings.join()]).toEqual(["success", expect.stringContaining("earlier answers")]);

    const { changed } = await space.sluice.review.answer(k7.id, "null", { change: true });
    expect(changed.replay).toContain(same.run);
    await load("id,Status,desk,shift", 400, "K7");
    expect(await space.column("select status from t where id in (301, 302, 401) order by id")).toEqual([
      "closed",
      "closed",
      null,
    ]);
  });

  it("are released with the date order of their own file", async () => {
    const space = await workspace("create table t (id int, day date, status text check (status in ('open')))");
    const file = (from, proof) =>
      csv("id,day,status", 20, (n) => (n === 1 ? `${from + n},03/04/2024,K7` : `${from + n},${proof},open`));
    await space.load(file(0, "23/03/2024"));
    const report = await space.load(file(100, "03/23/2024"));
    await space.sluice.review.answer(report.questions[0].id, "open");
    expect(await space.column("select day from t where id in (1, 101) order by id")).toEqual([
      "2024-04-03",
      "2024-03-04",
    ]);
  });
});

describe("a waiting file", () => {
  const DDL = "create table t (id int, day date, due date, at timestamptz)";

  it("asks once for all its date columns, and loads when its last question is answered", async () => {
    const space = await workspace(DDL);
    const report = await space.load("id,day,due,at\n1,03/04/2024,05/06/2024,2024-07-01 12:00:00\n", { yes: true });
    expect(report).toMatchObject({
      status: "waiting",
      rows: { blocked: 1 },
      questions: [{ options: ["dmy", "mdy"] }, { options: [] }],
    });
    expect(await space.sluice.review.answer(report.questions[0].id, "mdy")).toMatchObject({
      report: null,
      stillOpen: 1,
    });
    await space.sluice.review.answer(report.questions[1].id, "Europe/Berlin");
    expect(await space.rows("select day, due, at from t")).toEqual([
      ["2024-03-04", "2024-05-06", "2024-07-01 10:00:00+00"],
    ]);
  });

  it("can be answered from another machine, after the file is gone", async () => {
    const space = await workspace(DDL);
    const report = await space.load("id,day\n1,03/04/2024\n", { file: "a.csv" });
    rmSync(`${space.dir}/a.csv`);
    const elsewhere = new Sluice({ env: {}, databaseUrl: space.url, home: `${space.dir}/other-home` });
    await elsewhere.review.answer(report.questions[0].id, "dmy").finally(() => elsewhere.close());
    expect([await space.column("select day from t"), await space.count("sluice.waiting_bytes")]).toEqual([
      ["2024-04-03"],
      0,
    ]);
  });

  it("leaves the queue when it is loaded with the answer as a flag", async () => {
    const space = await workspace(DDL);
    await space.load("id,day\n1,03/04/2024\n", { file: "a.csv" });
    await space.load("id,day\n1,03/04/2024\n", { file: "a.csv" });
    expect((await space.sluice.review.list())[0].rows).toBe(1);
    await space.load("id,day\n1,03/04/2024\n", { file: "a.csv", dates: "dmy" });
    expect([await space.sluice.review.list(), await space.count()]).toEqual([[], 1]);
  });

  it("is turned away by reject, and asked about anew if it comes again", async () => {
    const space = await workspace(DDL);
    await space.sluice.review.reject((await space.load("id,day\n1,03/04/2024\n")).questions[0].id);
    expect([await space.sluice.review.list(), await space.count("sluice.waiting_bytes")]).toEqual([[], 0]);
    expect((await space.load("id,day\n1,03/04/2024\n")).questions).toHaveLength(1);
  });

  it("asks for a required column's source, and takes a column or a constant", async () => {
    const space = await workspace("create table t (alpha numeric not null, region text not null)");
    const { questions } = await space.load("f1,f2\n1.5,2.5\n", { yes: true });
    await expect(space.sluice.review.accept(questions[0].id)).rejects.toThrow("no suggestion");
    await expect(space.sluice.review.answer(questions[0].id, "none")).rejects.toThrow("required");
    await space.sluice.review.answer(questions[0].id, "f2");
    await space.sluice.review.answer(questions[1].id, "=north");
    expect((await space.load("f1,f2\n3.5,4.5\n")).status).toBe("success");
    expect(await space.rows("select * from t")).toEqual([
      ["2.5", "north"],
      ["4.5", "north"],
    ]);
  });

  it("refuses a constant of several words without quotes, which would be joined by line breaks", async () => {
    const space = await workspace("create table t (id int, region text not null)");
    const [{ id }] = (await space.load("id\n1\n")).questions;
    expect(await space.cli(["review", "answer", `${id}`, "=North", "East"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("quotes"),
    });
  });

  it("takes one of two answers given at once, tells the other, and loads once", async () => {
    const space = await workspace(DDL);
    const { id } = (await space.load("id,day\n1,03/04/2024\n")).questions[0];
    const results = await Promise.allSettled(
      ["dmy", "mdy"].map((answer) => space.sluice.review.answer(id, answer, { by: answer })),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(results.find(({ status }) => status === "rejected").reason.message).toContain("has answered it already");
    expect(await space.count()).toBe(1);
  });

  it("stays in the queue with its answer if loading fails, and accept finishes it", async () => {
    const space = await workspace(DDL);
    const { id } = (await space.load("id,day\n1,03/04/2024\n")).questions[0];
    await space.sluice.sql(`create function boom() returns trigger language plpgsql as 'begin raise disk_full; end';
                            create trigger boom before insert on t execute function boom()`);
    expect((await space.sluice.review.answer(id, "dmy")).report.files[0].message).toContain("Free some space");
    expect(await space.sluice.review.list()).toMatchObject([{ id, answer: "dmy" }]);
    await space.sluice.sql("drop trigger boom on t");
    await space.sluice.review.accept(id);
    expect([await space.count(), await space.sluice.review.list()]).toEqual([1, []]);
  });
});

describe("fix by example", () => {
  const weights = (from, odd) => csv("id,weight", 100, (n) => `${from + n},${odd[n] ?? "5.5"}`);
  const CORRECTIONS = [
    { input: "12 kg", output: "12" },
    { input: "7.5 kg", output: "7.5" },
  ];

  it("previews first, then releases the rows of that cause and mends later files", async () => {
    const space = await workspace("create table t (id int, weight numeric check (weight > 0))");
    await space.load(weights(0, { 1: "12 kg", 2: "7.5 kg", 3: "30 kg", 4: "heavy", 5: "-3" }));
    const preview = await space.sluice.fix("weight", CORRECTIONS);
    expect(preview).toMatchObject({ rows: 4, mended: 3, report: null });
    expect(preview.preview).toContainEqual({ before: "30 kg", after: "30", rows: 1 });
    expect(await space.count()).toBe(95);

    await space.sluice.fix("weight", CORRECTIONS, { accept: true });
    expect(await space.column("select weight from t where id <= 5 order by id")).toEqual(["12", "7.5", "30"]);
    await space.load(weights(100, { 1: "44 kg", 2: "44 lb", 3: "-4" }));
    expect(await space.column("select weight from t where id between 101 and 103")).toEqual(["44"]);
  });

  it("loads a file that had failed", async () => {
    const space = await workspace("create table t (id int, weight numeric)");
    expect((await space.load("id,weight\n1,12 kg\n2,7.5 kg\n3,9 kg\n", { yes: true })).status).toBe("failed");
    expect((await space.sluice.fix("weight", CORRECTIONS, { accept: true })).report.status).toBe("success");
    expect(await space.column("select sum(weight) from t")).toEqual(["28.5"]);
  });

  it("says what is wrong with a correction", async () => {
    const space = await workspace("create table t (id int, weight numeric)");
    await space.load(weights(0, { 1: "12 kg" }));
    await expect(space.sluice.fix("weight", [{ input: "13 kg", output: "13" }])).rejects.toThrow("no row is held");
    await expect(space.sluice.fix("weight", [{ input: "12 kg", output: "twelve" }])).rejects.toThrow("is not a number");
    await expect(space.sluice.fix("weight", CORRECTIONS, { pipeline: "u" })).rejects.toThrow('pipeline named "u"');
  });
});

it("does not ask about a code that is an allowed one with other marks between its words", async () => {
  const space = await workspace("create table t (id int, status text check (status in ('in_transit', 'ab', 'a-b')))");
  const report = await space.load("id,status\n1,In Transit\n2,in-transit\n3,A B\n", { maxHeld: 0.5 });
  expect(await space.column("select status from t")).toEqual(["in_transit", "in_transit"]);
  expect(report.questions.map(({ question }) => question)).toEqual([expect.stringContaining("A B")]);
});
