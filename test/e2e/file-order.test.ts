import { join } from "node:path";
import { expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

async function drops(names, target) {
  const space = await workspace("create table t (id int primary key, price int)");
  const paths = names.map((name, n) => space.write(`drops/${name}`, `id,price\n1,${n + 1}\n`));
  const pipeline = {
    version: 1,
    name: "t",
    source: { files: join(space.dir, "drops/*") },
    target: { table: "t", ...target },
  };
  return { space, paths, run: () => space.sluice.run(pipeline) };
}

const DAYS = ["p_30-01-2026.csv", "p_31-01-2026.csv", "p_01-02-2026.csv"];

it("ends on the file whose name has the latest date", async () => {
  const { space, run } = await drops(DAYS, { mode: "upsert" });
  expect([(await run()).warnings, await space.column("select price from t")]).toEqual([[], ["3"]]);
});

it("warns where the names leave the order open", async () => {
  const { run } = await drops(["p_02-01-2026.csv", "p_01-02-2026.csv"], { mode: "upsert" });
  expect((await run()).warnings).toEqual([expect.stringMatching(/01-02-2026.csv goes in after \S+02-01-2026.csv/)]);
  expect((await run()).warnings).toEqual([]);
});

it("warns when files are named against their dates, as a shell sorts them", async () => {
  const { space, paths } = await drops(DAYS, {});
  const { warnings } = await space.sluice.load(paths.toSorted(), { table: "t", key: ["id"] });
  expect(warnings).toEqual([expect.stringMatching(/30-01-2026.csv goes in after \S+01-02-2026.csv/)]);
});

it.each([
  [["s_2026-01-01.csv", "s_2026-01-02.csv"], 1],
  [["s_2026-01-01_1.csv", "s_2026-01-01_2.csv"], 0],
])("says when a replace takes several days' snapshots together: %s", async (names, warnings) => {
  const { run } = await drops(names, { mode: "replace" });
  expect((await run()).warnings.filter((text) => text.includes("whole snapshot"))).toHaveLength(warnings);
});

it("onboards a name with a month as a pattern that takes the next month", async () => {
  const { space, paths } = await drops(["prices_Jan_2026.csv"], {});
  const { pipeline } = await space.sluice.onboard(paths, { table: "t", output: join(space.dir, "t.yaml") });
  expect(pipeline).toContain("files: drops/prices_*.csv");
});

it("warns of a file that comes after a later one has loaded", async () => {
  const { space, paths } = await drops(DAYS, {});
  const load = async (path) => (await space.sluice.load(path, { table: "t", key: ["id"] })).warnings;
  expect([await load(paths[0]), await load(paths[2])]).toEqual([[], []]);
  expect(await load(paths[1])).toEqual([expect.stringContaining("may be the earlier")]);
});
