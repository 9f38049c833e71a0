import { randomBytes } from "node:crypto";
import { appendFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { openSftp } from "../../src/sources/sftp/open-sftp.js";
import { sftpSourceSchema } from "../../src/spec/source-remote.js";
import { until } from "../service/support.js";
import { bytesOf, namesOf, offersOf, textOf } from "../support/offers.js";
import { sftpServer } from "../support/sftp-server.js";

const LONG_AGO = new Date("2020-01-01");

function open(sftp, settings = {}, signal?) {
  const parsed = sftpSourceSchema.parse({ ...sftp.settings, files: "drops/*.csv", ...settings });
  const source = openSftp(parsed, { folder: sftp.folder, env: {}, signal });
  onTestFinished(() => source.close());
  return source;
}

describe("listing", () => {
  test("gives addresses without a login, and opens only folders that can match", async () => {
    const sftp = await sftpServer();
    for (const path of ["in/eu/orders/Zoë 1.csv", "in/eu/photos/1.csv", "in/old/orders/1.csv"]) sftp.put(path, "x");
    const offers = await offersOf(open(sftp, { files: ["~/in/*/orders/*.csv", "!in/old"], port: String(sftp.port) }));
    expect(offers).toMatchObject([{ address: `sftp://127.0.0.1:${sftp.port}/~/in/eu/orders/Zoë 1.csv` }]);
    const opened = sftp.requests.filter(({ action }) => action.startsWith("open")).map(({ path }) => path);
    expect(opened).toEqual(["in", "in/eu", "in/eu/orders"]);
    expect(await namesOf(open(sftp, { files: "/in/eu/photos/*" }))).toEqual(["/in/eu/photos/1.csv"]);
  });

  test("follows links, but not in circles", async () => {
    const sftp = await sftpServer();
    for (const path of ["drops/a.csv", "other/b.csv"]) sftp.put(path, "x");
    const links = { "drops/up": ".", "drops/more": "../other", "other/back": "../drops", "drops/c.csv": "a.csv" };
    for (const [path, target] of Object.entries({ ...links, "drops/broken.csv": "none" }))
      symlinkSync(target, join(sftp.folder, path));
    expect(await namesOf(open(sftp, { files: "drops/**/*.csv" }))).toEqual([
      "drops/a.csv",
      "drops/c.csv",
      "drops/more/b.csv",
    ]);
  });

  test("a missing or closed folder is an error, and an empty one is not", async () => {
    const sftp = await sftpServer();
    await expect(offersOf(open(sftp))).rejects.toThrow("/~/drops/: there is no such folder");
    sftp.put("drops/closed/a.csv", "x");
    expect(await offersOf(open(sftp))).toEqual([]);
    sftp.fault = ({ path }) => path === "drops/closed" && "deny";
    await expect(offersOf(open(sftp, { files: "drops" }))).rejects.toThrow("closed/: this login may not read");
  });

  test("check proves reading as well, from one block", async () => {
    const sftp = await sftpServer();
    sftp.put("drops/a.csv", randomBytes(200_000));
    expect(await open(sftp).check()).toBe('1 file; "drops/a.csv" can be read');
    expect(sftp.requests.filter(({ action }) => action === "read")).toHaveLength(1);
    sftp.fault = ({ action }) => action === "open" && "deny";
    await expect(open(sftp).check()).rejects.toThrow("may not read this file");
  });
});

describe("reading", () => {
  test.each([Infinity, 10_000])("is exact at the edges of blocks, with answers of at most %d bytes", async (most) => {
    const sftp = await sftpServer();
    sftp.longestRead = most;
    const contents = [0, 1, 31_743, 31_744, 31_745, 63_488, 2_200_000].map((size) => randomBytes(size));
    for (const content of contents) sftp.put(`drops/${content.length}.csv`, content);
    const same = [];
    for (const offer of await offersOf(open(sftp))) same.push((await bytesOf(offer)).equals(contents[same.length]));
    expect(same).toEqual(contents.map(() => true));
  });

  test("asks for many blocks before the first of them is answered, and takes them in any order", async () => {
    const sftp = await sftpServer();
    const content = randomBytes(1_000_000);
    sftp.put("drops/a.csv", content);
    const held = [];
    sftp.fault = ({ offset }) => {
      if (!offset || held.length >= 30) return;
      return new Promise((answer) => {
        if (held.push(answer) === 30) setImmediate(() => held.toReversed().map((release) => release()));
      });
    };
    expect((await bytesOf((await offersOf(open(sftp)))[0])).equals(content)).toBe(true);
  });

  test.each([
    ["grows", (path) => appendFileSync(path, "more"), "still being written"],
    ["shrinks", (path) => truncateSync(path, 40_000), "still being written"],
    ["is written again at the same size", (path) => writeFileSync(path, "b".repeat(100_000)), "still being written"],
    ["is removed", (path) => rmSync(path), "no longer there"],
    ["loses its connection", () => "cut", "the connection was cut"],
    ["stalls", () => "stall", "fell silent"],
  ])("throws for a file that %s half-way", async (name, spoil, words) => {
    const sftp = await sftpServer();
    const path = sftp.put("drops/a.csv", "a".repeat(100_000), LONG_AGO);
    // On a busy machine the short limit may end the login too, which is not what is tested.
    const [offer] = await until(() => offersOf(open(sftp, { timeoutSeconds: name === "stalls" ? 0.7 : 60 })));
    sftp.fault = ({ offset }) => (offset === 31_744 ? spoil(path) : undefined);
    await expect(textOf(offer)).rejects.toMatchObject({ problem: expect.stringContaining(words), retryable: true });
  });

  test("a new file must stay as it is for a while, and an old one need not", async () => {
    const sftp = await sftpServer();
    sftp.put("drops/a.csv", "id\n1\n", LONG_AGO);
    expect(await textOf((await offersOf(open(sftp, { settleSeconds: 3600 })))[0])).toBe("id\n1\n");
    const path = sftp.put("drops/a.csv", "id\n1");
    const [offer] = await offersOf(open(sftp, { settleSeconds: 0.4 }));
    setTimeout(() => appendFileSync(path, "0\n"), 150);
    await expect(textOf(offer)).rejects.toThrow("still being written");
  });

  test("goes on over a new connection when the server has dropped an idle one", async () => {
    const sftp = await sftpServer();
    sftp.put("drops/a.csv", "id\n");
    const [offer] = await offersOf(open(sftp, { settleSeconds: 0.2 }));
    sftp.cut();
    expect(await textOf(offer)).toBe("id\n");
  });

  test("an interruption ends a download that has stalled", async () => {
    const [sftp, stop] = [await sftpServer(), new AbortController()];
    sftp.put("drops/a.csv", "id\n");
    const [offer] = await offersOf(open(sftp, {}, stop.signal));
    sftp.fault = () => {
      stop.abort();
      return "stall";
    };
    await expect(textOf(offer)).rejects.toMatchObject({ code: "interrupted" });
  });
});
