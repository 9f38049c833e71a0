// A workspace with customers, and a pipeline of orders that looks them up by email.
import { expect } from "vitest";
import { workspace } from "./workspace.js";

export const CUSTOMERS = `
  create table customers (id int primary key, email text unique, name text);
  insert into customers values (1, 'ana@example.com', 'Ana'), (2, 'bo@example.com', 'Bo'), (3, 'carla@example.com', 'Carla');`;
export const ORDERS = "create table t (id int primary key, customer_id int not null references customers, note text);";

export const orders = (lookup = {}, { column = {}, target = {}, ...more } = {}) => ({
  version: 1,
  name: "orders",
  target: { table: "t", columns: { customer_id: { lookup: { by: "email", ...lookup }, ...column } }, ...target },
  gate: { maxHeld: 1 },
  ...more,
});

export async function lookupSpace(ddl = CUSTOMERS + ORDERS, settings = {}) {
  const space = await workspace(ddl, settings);
  let files = 0;
  return {
    ...space,
    review: space.sluice.review,
    sql: (statement) => space.sluice.sql(statement),
    ids: () => space.column("select customer_id from t order by id"),
    /** Every row must be accounted for. */
    async run(pipeline, content, options = {}) {
      const report = await space.sluice.run(pipeline, { files: [space.write(`${++files}.csv`, content)], ...options });
      const { read, ...fates } = report.rows;
      expect(Object.values(fates).reduce((sum, rows) => sum + rows)).toBe(read);
      return report;
    },
  };
}
