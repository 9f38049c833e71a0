import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, it, onTestFinished } from "vitest";
import { Sluice } from "../../src/index.js";
import { withFolderLock } from "../../src/postgres/embedded/folder-lock.js";
import { findLauncher } from "../../src/postgres/embedded/launcher.js";
import { workspace } from "../support/workspace.js";

const pidFile = (space) => `${space.dir}/.sluice/postgres/data/postmaster.pid`;

describe("the embedded database", () => {
  it("is private, shared by processes that start together, and stopped by the last one out", async () => {
    const space = await workspace("", { embedded: true });
    const results = await Promise.all(
      [1, 2, 3].map((n) => space.json(["load", space.write(`${n}.csv`, `id,name\n${n},x\n`), "--table", "t"])),
    );
    expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
    expect(existsSync(pidFile(space))).toBe(false);
    expect(
      [".sluice", ".sluice/postgres/password"].map((path) => statSync(`${space.dir}/${path}`).mode & 0o777),
    ).toEqual([0o700, 0o600]);

    expect(await space.rows("select count(*), current_setting('listen_addresses') from t")).toEqual([
      ["3", "127.0.0.1"],
    ]);
    await space.cli(["runs"]);
    expect(await space.count()).toBe(3);
    await space.sluice.close();
    expect(existsSync(pidFile(space))).toBe(false);
  });

  it("starts again after the server was killed, and when its old process id is another program's", async () => {
    const space = await workspace("create table t as select 1 as id", { embedded: true });
    const lines = readFileSync(pidFile(space), "utf8").split("\n");
    process.kill(Number(lines[0]), "SIGQUIT");
    await expect.poll(() => existsSync(pidFile(space)), { timeout: 20_000 }).toBe(false);
    await space.sluice.close();
    writeFileSync(pidFile(space), [process.pid, ...lines.slice(1)].join("\n"));
    expect(await space.count()).toBe(1);
  });

  it("refuses a data folder of another major version", async () => {
    const space = await workspace("", { embedded: true });
    space.write(".sluice/postgres/data/PG_VERSION", "99\n");
    await expect(space.count()).rejects.toThrow("from Postgres 99");
  });

  it.runIf(process.getuid?.() === 0)("runs for root where user namespaces are forbidden", async () => {
    const space = await workspace("", { embedded: true });
    writeFileSync(space.write("bin/x", "").replace(/x$/, "unshare"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    const { output } = await space.json(["sql", "select 1 as one"], {
      env: { PATH: `${space.dir}/bin:${process.env.PATH}` },
    });
    expect(output).toEqual([{ one: "1" }]);
    expect(statSync(`${space.dir}/.sluice/postgres/data`).uid).toBe(65_534);
  });
});

describe("migrations", () => {
  it("run once when several programs start together", async () => {
    const space = await workspace();
    const programs = [1, 2, 3, 4].map(() => new Sluice({ env: space.env }));
    expect(await Promise.all(programs.map((sluice) => sluice.runs().finally(() => sluice.close())))).toEqual([
      [],
      [],
      [],
      [],
    ]);
  });

  it("make older code refuse a newer database", async () => {
    const space = await workspace("insert into sluice.migrations (version) values (999)");
    await expect(new Sluice({ env: space.env }).runs()).rejects.toThrow(/newer Sluice.*Upgrade/);
  });

  it("keep a role called sluice from putting its tables among Sluice's own", async () => {
    const space = await workspace(
      "do $$ begin create role sluice login superuser password 'x'; exception when duplicate_object then end $$",
    );
    const sluice = new Sluice({ env: { ...space.env, DATABASE_URL: space.url.replace(/\/\/.*@/, "//sluice:x@") } });
    await sluice.load(space.write("runs.csv", "id,km\n1,5\n")).finally(() => sluice.close());
    expect(await space.count("public.runs")).toBe(1);
  });
});

function emptyFolder() {
  const folder = mkdtempSync(`${tmpdir()}/sluice-test-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it("does not wait for a killed process that had this one's id, as in a restarted container", async () => {
  const folder = emptyFolder();
  const [claim, beforeStart] = [`${folder}/${process.pid}.old`, Date.now() / 1000 - process.uptime() - 5];
  writeFileSync(claim, "");
  utimesSync(claim, beforeStart, beforeStart);
  expect(await withFolderLock(folder, async () => existsSync(claim))).toBe(false);
}, 10_000);

it.runIf(process.getuid?.() === 0)("leaves the home to its owner when root finds no way to start", async () => {
  const home = emptyFolder();
  mkdirSync(`${home}/postgres`);
  chownSync(home, 1234, 1234);
  await expect(findLauncher(`${home}/no-binaries`, home, `${home}/postgres`)).rejects.toThrow("refuses to run as root");
  expect(statSync(home)).toMatchObject({ uid: 1234, gid: 1234 });
});
