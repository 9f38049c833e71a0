import { expect, it } from "vitest";
import { Sluice } from "../../src/index.js";
import { workspace } from "../support/workspace.js";

it("loads nothing when an option is misspelled", async () => {
  const space = await workspace("create table t (id int)");
  await expect(space.load("id\n1\n", { dryrun: true })).rejects.toThrow('no option "dryrun". Use dryRun.');
  await expect(space.load("id\n1\n", { keys: ["id"] })).rejects.toThrow("Use key.");
  await expect(space.sluice.prune({ days: 0 })).rejects.toThrow("Use run or olderThan.");
  expect(await space.count()).toBe(0);
});

it("does not fall back on the embedded database for a misspelled address", () => {
  expect(() => new Sluice({ databaseURL: "postgres://127.0.0.1/a" })).toThrow("Use databaseUrl.");
});
