/** Stands for the folder in which a release's data was made. */
export const FOLDER = "/sluice-release";

const KEYS = { orders: "O-1", people: "1", prices: "P1", invoices: "A-1", stock: "sku=P1" };

/** All that the stored data shows to a user, and the tables. */
export async function viewOf(space) {
  const { sluice } = space;
  const each = async (items, show) => {
    const shown = [];
    for (const item of items) shown.push(await show(item));
    return shown;
  };
  const runs = await sluice.runs({ limit: 100 });
  const tables = await space.column("select tablename from pg_tables where schemaname = 'public' order by 1");
  const view = {
    runs: await each(runs, async ({ run }) => {
      const { report, calls, ...summary } = await sluice.showRun(run, { trace: true });
      return { ...summary, files: report?.files ?? null, calls: calls.length };
    }),
    open: await each(await sluice.review.list(), ({ id }) => sluice.review.show(id)),
    answered: await sluice.review.list({ answered: true }),
    held: await space.held(),
    costs: await sluice.costs({ by: "pipeline" }),
    rules: await sluice.rules.list(),
    explained: await each(Object.entries(KEYS), ([table, key]) => sluice.explain(table, key)),
    tables: Object.fromEntries(
      await each(tables, async (table) => [
        table,
        await space.column(`select to_json(t)::text from ${table} t order by 1`),
      ]),
    ),
  };
  return JSON.parse(JSON.stringify(view).replaceAll(space.dir, FOLDER));
}
