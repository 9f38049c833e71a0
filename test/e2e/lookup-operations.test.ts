import { expect, it } from "vitest";
import { stringify } from "yaml";
import { CUSTOMERS, lookupSpace, ORDERS, orders } from "../support/lookups.js";

const FILE = "id,Customer Email\n1,bo@example.com\n2,di@example.com\n";

it("releases held rows in the next run, once the other table has their key", async () => {
  const space = await lookupSpace();
  space.write("in/a.csv", FILE);
  const path = space.write("orders.yaml", stringify(orders({}, { source: { files: "in/*.csv" } })));
  await space.sluice.run(path);
  expect((await space.sluice.run(path)).status).toBe("skipped");
  await space.sql("insert into customers values (4, 'di@example.com')");
  expect((await space.sluice.run(path, { dryRun: true })).rows.loaded).toBe(1);
  expect(await space.sluice.run(path)).toMatchObject({ status: "success", rows: { loaded: 1 } });
  expect([await space.ids(), await space.review.list()]).toEqual([["2", "4"], []]);
});

it("refuses an answer that names no row", async () => {
  const space = await lookupSpace();
  const [{ id }] = (await space.run(orders(), FILE)).questions;
  await expect(space.review.answer(id, "eve@example.com")).rejects.toThrow("is not in customers.email");
});

it("explains a released row by what its own run found, and prunes that record", async () => {
  const space = await lookupSpace(`${CUSTOMERS} create table t (id int primary key, customer_id int, paid boolean)`);
  const file = "id,Customer Email,paid\n1,bo@example.com,true\n2,bo@example.com,maybe\n";
  const [{ id }] = (await space.run(orders({ table: "customers" }), file)).questions;
  await space.sql("update customers set id = 20 where id = 2");
  await space.review.answer(id, "true");
  expect(await space.ids()).toEqual(["2", "20"]);
  for (const key of ["1", "2"]) {
    const [{ origin }] = (await space.sluice.explain("t", [key])).rows;
    expect([origin.changedSince, origin.columns[1].steps]).toEqual([[], ["looked up by email"]]);
  }
  await space.sluice.prune({ olderThan: 0 });
  expect(await space.count("sluice.looked_up")).toBe(0);
});

it("maps anew when a column becomes a lookup", async () => {
  const space = await lookupSpace(
    `create table customers (id int primary key, number int unique); insert into customers values (1, 2), (2, 1); ${ORDERS}`,
  );
  await space.run(orders({}, { target: { columns: {} } }), "id,customer_id,customer_number\n1,1,2\n");
  await space.run(orders({ by: "number" }), "id,customer_id,customer_number\n2,1,2\n");
  expect(await space.ids()).toEqual(["1", "1"]);
});

it("shows values and misses in the preview, and names a lookup that is called for", async () => {
  const space = await lookupSpace();
  const path = space.write("orders.yaml", stringify(orders()));
  const [file] = (await space.sluice.onboard([path, space.write("a.csv", FILE)], { output: null })).files;
  expect(file.rows).toMatchObject({ wouldLoad: 1, held: 1 });
  expect(file.columns[1].examples).toEqual([{ before: ["bo@example.com"], after: "2" }]);
  const plain = await space.sluice.onboard([space.write("b.csv", "id,Buyer\n1,bo@example.com\n")], {
    table: "t",
    output: null,
  });
  expect(plain.files[0].questions[0].evidence[0]).toContain("lookup: { by: email }");
});
