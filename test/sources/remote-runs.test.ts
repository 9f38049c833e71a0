import { describe, expect, test } from "vitest";
import { s3Server } from "../support/s3-server.js";
import { sftpServer } from "../support/sftp-server.js";
import { csv, workspace } from "../support/workspace.js";

/** Several blocks of SFTP long. */
const rowsFrom = (first) => csv("id,name", 2000, (n) => `${first + n},${"name ".repeat(10)}${n}`);

describe.each([
  ["s3", s3Server, ({ key }) => key === "drops/b.csv" && "cut"],
  ["sftp", sftpServer, ({ path, offset }) => path === "drops/b.csv" && offset > 60_000 && "cut"],
])("a pipeline from %s", (kind, start, cutHalfWay) => {
  async function setUp() {
    const [server, space] = [await start(), await workspace("create table t (id int, name text)")];
    const source = { [kind]: { ...server.settings, files: "drops/*.csv" } };
    const path = space.write("t.yaml", JSON.stringify({ version: 1, name: "t", source, target: { table: "t" } }));
    server.put("drops/a.csv", rowsFrom(0));
    server.put("drops/b.csv", rowsFrom(2000));
    /** Its status, the files that it downloaded, and the table's rows and distinct ids. */
    const run = async (options?) => {
      server.requests.length = 0;
      const { status } = await space.sluice.run(path, options);
      return [status, server.downloads(), (await space.rows("select count(*), count(distinct id) from t"))[0]];
    };
    return { server, run };
  }

  test("downloads only what is new, even if its time is old", async () => {
    const { server, run } = await setUp();
    expect(await run({ dryRun: true })).toEqual(["success", ["drops/a.csv", "drops/b.csv"], ["0", "0"]]);
    expect(await run()).toEqual(["success", ["drops/a.csv", "drops/b.csv"], ["4000", "4000"]]);
    expect(await run()).toEqual(["skipped", [], ["4000", "4000"]]);
    server.put("drops/0.csv", rowsFrom(4000), new Date("2001-01-01"));
    expect(await run()).toEqual(["success", ["drops/0.csv"], ["6000", "6000"]]);
  });

  test("loads nothing when a download is cut, and every row once in the next run", async () => {
    const { server, run } = await setUp();
    server.fault = cutHalfWay;
    expect(await run()).toEqual(["failed", ["drops/a.csv", "drops/b.csv"], ["0", "0"]]);
    server.fault = undefined;
    expect(await run()).toEqual(["success", expect.arrayContaining(["drops/b.csv"]), ["4000", "4000"]]);
  });
});
