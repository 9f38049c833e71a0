import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { s3Server } from "../support/s3-server.js";
import { workspace } from "../support/workspace.js";

async function setUp() {
  const s3 = await s3Server();
  const env = { ...s3.env, SLUICE_RAW_STORE: `s3://${s3.bucket}` };
  const space = await workspace("create table t (id int, day date)", { env });
  /** Sluice as it is on a machine with an empty home. */
  const elsewhere = () => {
    rmSync(space.env.SLUICE_HOME, { recursive: true, force: true });
    return space.sluice;
  };
  return { s3, space, elsewhere };
}

test("a machine with an empty home explains, replays and undoes a load", async () => {
  const { s3, space, elsewhere } = await setUp();
  const { run } = await space.load("id,day\n1,03/04/2024\n", { dates: "dmy" });
  expect(await elsewhere().explain("t", "id=1")).toMatchObject({ rows: [{ origin: { line: 2 } }] });
  const replayed = await elsewhere().replay(run, { dates: "mdy" });
  expect(await space.column("select day from t")).toEqual(["2024-03-04"]);
  await elsewhere().undo(replayed.run);
  expect(await space.column("select day from t")).toEqual(["2024-04-03"]);
  expect(s3.keys()).toHaveLength(1);
});

test("it undoes a load whose rows were written again", async () => {
  const { space, elsewhere } = await setUp();
  const { run } = await space.load("id,day\n1,2024-01-02\n");
  await space.sluice.sql("update t set id = id");
  await elsewhere().undo(run);
  expect(await space.count()).toBe(0);
});

test("it takes up a file that waits", async () => {
  const { s3, space, elsewhere } = await setUp();
  const { questions } = await space.load("id,day\n1,03/04/2024\n");
  await elsewhere().review.answer(questions[0].id, "dmy");
  expect([await space.column("select day from t"), s3.downloads()]).toEqual([["2024-04-03"], s3.keys()]);
});
