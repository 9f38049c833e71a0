import { describe, expect, it } from "vitest";
import { CUSTOMERS, lookupSpace, orders } from "../support/lookups.js";
import { csv } from "../support/workspace.js";

const file = (first, ...names) =>
  csv("id,Customer Email", names.length, (n) => `${first + n - 1},${names[n - 1]}@example.com`);

describe("a missing key", () => {
  it("is one question across files, which --yes leaves open, and its answer is remembered", async () => {
    const space = await lookupSpace();
    await space.run(orders(), file(1, "ana", "crala", "crala"), { yes: true });
    await space.run(orders(), file(4, "crala"), { yes: true });
    const [question, ...others] = await space.review.list();
    expect([question, others]).toMatchObject([
      { rows: 3, options: ["carla@example.com", "again"], suggestion: "again" },
      [],
    ]);
    await expect(space.review.answer(question.id, "null")).rejects.toThrow("is not an answer");
    await space.review.answer(question.id, "bo@example.com");
    expect((await space.run(orders(), file(5, "crala"))).status).toBe("success");
    // Once the table has the key, that counts and not the answer.
    await space.sql("insert into customers values (9, 'crala@example.com')");
    await space.run(orders(), file(6, "crala"));
    expect(await space.ids()).toEqual(["1", "2", "2", "2", "2", "9"]);
  });

  it("may be answered with null, or rejected", async () => {
    const space = await lookupSpace(`${CUSTOMERS} create table t (id int, customer_id int references customers)`);
    const { questions } = await space.run(orders(), file(1, "di", "eve"));
    await space.review.answer(questions[0].id, "null");
    await space.review.reject(questions[1].id);
    expect(await space.run(orders(), file(3, "di", "eve"))).toMatchObject({ rows: { held: 1 }, questions: [] });
    expect(await space.ids()).toEqual([null, null]);
  });

  it("makes a file wait, and accept looks again without ending the question", async () => {
    const space = await lookupSpace();
    const report = await space.run(orders({}, { gate: {} }), file(1, "ana", "di"));
    expect(report.status).toBe("waiting");
    const [{ id }] = report.questions;
    expect((await space.review.accept(id)).report.status).toBe("waiting");
    expect(await space.review.list()).toMatchObject([{ id, status: "open", rows: 1 }]);
    await space.sql("insert into customers values (4, 'di@example.com')");
    expect((await space.review.accept(id)).report.status).toBe("success");
    expect([await space.ids(), await space.review.list()]).toEqual([["1", "4"], []]);
  });

  it("is asked about anew when the key that was named has gone", async () => {
    const space = await lookupSpace();
    const [{ id }] = (await space.run(orders(), file(1, "di"))).questions;
    await space.review.answer(id, "bo@example.com");
    await space.sql("update customers set email = 'bob@example.com' where id = 2");
    await space.run(orders(), file(2, "di"));
    expect(await space.review.list()).toMatchObject([{ id, status: "open" }]);
    await space.review.answer(id, "bob@example.com");
    expect(await space.ids()).toEqual(["2", "2"]);
  });

  it("among thousands shares a question, which releases all that the table has gained", async () => {
    const space = await lookupSpace();
    const many = (first) => csv("id,Customer Email", 1500, (n) => `${first + n},${first + n}@x.org`);
    await space.run(orders(), many(0));
    await space.run(orders(), many(1500));
    const questions = await space.review.list();
    expect(questions.map(({ rows }) => rows)).toEqual([1500, 1400, ...Array(100).fill(1)]);
    await space.sql("insert into customers select 10 + n, n || '@x.org' from generate_series(1, 2998) n");
    for (const { id } of questions.slice(0, 2).reverse()) await space.review.accept(id);
    expect(await space.count()).toBe(2998);
    expect((await space.review.list()).map(({ question }) => /\d+@/.exec(question)[0])).toEqual(["2999@", "3000@"]);
  });
});

it("never guesses between two rows with one key", async () => {
  const space = await lookupSpace(`
    create table customers (id int, email text);
    insert into customers values (1, 'ana@example.com'), (2, 'ana@example.com'), (3, 'bo@example.com'), (3, 'bo@example.com');
    create table t (id int, customer_id int not null)`);
  const { questions } = await space.run(orders({ table: "customers", take: "id" }), file(1, "ana", "bo"), {
    yes: true,
  });
  expect(questions).toMatchObject([{ options: ["1", "2", "again"] }]);
  await expect(space.review.answer(questions[0].id, "3")).rejects.toThrow("is not an answer");
  await space.review.answer(questions[0].id, "2");
  expect(await space.ids()).toEqual(["2", "3"]);
});

describe("after the other table has changed", () => {
  const SWAP =
    "update customers set email = null; update customers set email = (array['bo', 'ana', 'carla'])[id] || '@example.com'";

  it("explain and undo go by what the load found", async () => {
    const space = await lookupSpace(`${CUSTOMERS} create table t (id int, customer_id int references customers)`);
    const { run } = await space.run(orders(), file(1, "ana"));
    // A row that the file would give today. The update takes the load's stamp off its own.
    await space.sql(`${SWAP}; insert into t values (1, 2); update t set id = id`);
    const { rows } = await space.sluice.explain("t", ["id=1"]);
    expect(rows.map(({ values, origin }) => [values.customer_id, origin.changedSince]).sort()).toEqual([
      ["1", []],
      ["2", ["customer_id"]],
    ]);
    await space.sluice.undo(run);
    expect(await space.ids()).toEqual(["2"]);
  });

  it("replay goes by the table as it is, and changes nothing while keys are missing", async () => {
    const space = await lookupSpace();
    const first = await space.run(orders({}, { gate: {} }), file(1, "ana", "bo"));
    await space.sql(SWAP);
    const second = await space.sluice.replay(first.run);
    await space.sql("update customers set email = null where id = 1");
    expect((await space.sluice.replay(second.run)).status).toBe("waiting");
    expect(await space.ids()).toEqual(["2", "1"]);
  });
});
