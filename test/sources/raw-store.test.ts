import { createHash, randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Context } from "../../src/run/context.js";
import { s3Server } from "../support/s3-server.js";
import { workspace } from "../support/workspace.js";

const hashOf = (content) => createHash("sha256").update(content).digest("hex");
const keyOf = (content) => `team/sluice-raw/${hashOf(content)}`;
const LONG_AGO = new Date("2020-01-01");

async function setUp() {
  const s3 = await s3Server({ pageSize: 3 });
  const space = await workspace("", { env: { ...s3.env, SLUICE_RAW_STORE: `s3://${s3.bucket}/team/` } });
  /** The raw files of a machine that has none yet. */
  const elsewhere = (options = {}) => {
    const context = new Context({ env: space.env, home: join(space.dir, "other"), ...options });
    onTestFinished(() => context.close());
    return context.raw;
  };
  return { s3, space, elsewhere, uploads: () => s3.requests.filter(({ method }) => method === "PUT") };
}

test("content is uploaded once, without the checksums that other services refuse", async () => {
  const { s3, space, uploads } = await setUp();
  await space.load("id\n1\n");
  await space.load("id\n1\n", { table: "u" });
  expect(s3.keys()).toEqual([keyOf("id\n1\n")]);
  expect(uploads()).toHaveLength(1);
  expect(Object.keys(uploads()[0].headers).filter((name) => /checksum|trailer/.test(name))).toEqual([]);
});

test("a remote file is uploaded by a run, and not by a dry run", async () => {
  const { s3, space, uploads } = await setUp();
  s3.put("a.csv", "id\n1\n");
  await space.sluice.load(`s3://${s3.bucket}/a.csv`, { dryRun: true });
  expect(uploads()).toEqual([]);
  await space.sluice.load(`s3://${s3.bucket}/a.csv`);
  expect(s3.keys()).toEqual(["a.csv", keyOf("id\n1\n")]);
});

test("a file that cannot be uploaded is not loaded, and the next run uploads it", async () => {
  const { s3, space } = await setUp();
  s3.fault = ({ method }) => method === "PUT" && { status: 403, code: "AccessDenied" };
  const { status, files, rows } = await space.load("id\n1\n");
  expect([status, rows.loaded, files[0].message]).toEqual(["failed", 0, expect.stringContaining("s3:PutObject")]);
  s3.fault = undefined;
  await space.load("id\n1\n");
  expect([await space.count(), s3.keys()]).toEqual([1, [keyOf("id\n1\n")]]);
});

test("another machine fetches content that went up in parts, once", async () => {
  const { s3, space, elsewhere, uploads } = await setUp();
  const content = randomBytes(9 << 20);
  const { hash } = await elsewhere({ home: join(space.dir, "first") }).keepBytes([content]);
  const raw = elsewhere({ rawStore: `s3://${s3.bucket}/team?endpoint=${s3.endpoint}&pathStyle=true&region=auto` });
  expect([raw.has(hash), await raw.fetch(hash), await raw.fetch(hash)]).toEqual([false, true, true]);
  expect(readFileSync(raw.pathOf(hash)).equals(content)).toBe(true);
  expect([uploads().length, s3.downloads().length]).toEqual([2, 1]);
  expect(await raw.fetch(hashOf("never kept"))).toBe(false);
});

test("content that is damaged or cut off is not taken", async () => {
  const { s3, space, elsewhere } = await setUp();
  s3.put(keyOf("id\n1\n"), "id\n2\n");
  await expect(elsewhere().fetch(hashOf("id\n1\n"))).rejects.toThrow("not the one that was kept");
  s3.put(keyOf("id\n1\n"), "id\n1\n");
  s3.fault = ({ key }) => key && "cut";
  await expect(elsewhere().fetch(hashOf("id\n1\n"))).rejects.toThrow("the connection was cut");
  expect(readdirSync(join(space.dir, "other/raw"))).toEqual([]);
});

test("another machine sees that a JSON file has only grown", async () => {
  const { space } = await setUp();
  await space.load('[{"id": 1}, {"id": 2}]', { file: "a.json" });
  space.write("a.json", '[{"id": 1}, {"id": 2}, {"id": 3}]');
  const env = { SLUICE_HOME: join(space.dir, "other") };
  const { output, stderr } = await space.json(["load", "a.json", "--table", "t"], { env });
  expect([output.status, await space.column("select id from t order by id")]).toEqual(["success", ["1", "2", "3"]]);
  expect(stderr).toBe("");
});

test("a purge and a prune remove what is due there too, and nothing of others", async () => {
  const { s3, space } = await setUp();
  const hash = hashOf("theirs");
  const theirs = [hash, `team/${hash}`, "team/sluice-raw/notes.txt", `team/sluice-raw/old/${hash}`, `${keyOf("")}.bak`];
  theirs.push(`team-b/sluice-raw/${hash}`);
  for (const key of [...theirs, keyOf("an old leftover")]) s3.put(key, "x", LONG_AGO);
  s3.put(keyOf("about to be loaded"), "x");
  const kept = [...theirs, keyOf("about to be loaded")];
  const { run } = await space.load("id\n1\n");
  await space.load("id\n2\n");

  s3.fault = ({ method }) => method === "DELETE" && { status: 403, code: "AccessDenied" };
  await expect(space.sluice.prune({ run })).rejects.toThrow("s3:DeleteObject");
  s3.fault = undefined;
  expect(await space.sluice.prune({ run })).toMatchObject({ rawFiles: 2 });
  expect(s3.keys()).toEqual([...kept, keyOf("id\n2\n")].sort());

  expect(await space.sluice.prune({ olderThan: 0 })).toMatchObject({ rawFiles: 1, rawBytes: 5 });
  expect(s3.keys()).toEqual(kept.sort());
  expect(existsSync(join(space.dir, ".sluice/raw", hashOf("id\n2\n")))).toBe(false);
});

test.each([
  ["/srv/raw", "not an address in S3"],
  ["s3://key:hidden@bucket/a", "not an address in S3"],
  ["s3://bucket/a?secretAccessKey=hidden", "an option that is not known"],
  ["s3://bucket/a?endpoint=hidden", "its endpoint is not valid"],
])("the address %s is refused", async (rawStore, words) => {
  const { elsewhere } = await setUp();
  const { message } = await elsewhere({ rawStore })
    .shared()
    .catch((error) => error);
  expect(message).toContain(words);
  expect(message).not.toContain("hidden");
});

async function twoMachines() {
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
  const { s3, space, elsewhere } = await twoMachines();
  const { run } = await space.load("id,day\n1,03/04/2024\n", { dates: "dmy" });
  expect(await elsewhere().explain("t", "id=1")).toMatchObject({ rows: [{ origin: { line: 2 } }] });
  const replayed = await elsewhere().replay(run, { dates: "mdy" });
  expect(await space.column("select day from t")).toEqual(["2024-03-04"]);
  await elsewhere().undo(replayed.run);
  expect(await space.column("select day from t")).toEqual(["2024-04-03"]);
  expect(s3.keys()).toHaveLength(1);
});

test("it undoes a load whose rows were written again", async () => {
  const { space, elsewhere } = await twoMachines();
  const { run } = await space.load("id,day\n1,2024-01-02\n");
  await space.sluice.sql("update t set id = id");
  await elsewhere().undo(run);
  expect(await space.count()).toBe(0);
});

test("it takes up a file that waits", async () => {
  const { s3, space, elsewhere } = await twoMachines();
  const { questions } = await space.load("id,day\n1,03/04/2024\n");
  await elsewhere().review.answer(questions[0].id, "dmy");
  expect([await space.column("select day from t"), s3.downloads()]).toEqual([["2024-04-03"], s3.keys()]);
});
