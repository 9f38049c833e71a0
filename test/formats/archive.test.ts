import { mkdtempSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { gunzip, openUnpacked } from "../../src/formats/archive/unpack.js";
import { openTable } from "../../src/formats/open-table.js";
import { sheetData, xlsx, zip } from "./build-files.js";
import { folder, read, save } from "./read-file.js";

const csv = "item,qty\ndesk,2\n";
const rows = [["desk", "2"]];
let temporary = "";

beforeEach(() => {
  temporary = mkdtempSync(join(folder, "tmp-"));
  vi.stubEnv("TMPDIR", temporary);
});

afterEach(() => {
  vi.unstubAllEnvs();
  expect(readdirSync(temporary)).toEqual([]);
});

test.each([
  ["csv", csv, ""],
  ["json", '{"data": [{"item": "desk", "qty": 2}]}', "data"],
  [
    "xlsx",
    xlsx({
      Stock: sheetData([
        ["item", "qty"],
        ["desk", 2],
      ]),
    }),
    "Stock",
  ],
])("reads %s inside gzip and zip", async (format, content, part) => {
  expect(await read(gzipSync(content))).toMatchObject({ format, rows, part });
  expect(await read(zip({ "in/a": content }))).toMatchObject({ format, rows, part: part ? `in/a/${part}` : "in/a" });
  expect(await read(zip({ "a.gz": gzipSync(content) }))).toMatchObject({ format, rows });
});

test("unpacks to a private folder, whatever the member is called", async () => {
  const table = await openTable(save(zip({ "../escape.csv": csv })));
  const made = readdirSync(temporary);
  expect(made).toEqual([expect.stringMatching(/^sluice-/)]);
  expect(statSync(join(temporary, made[0] ?? "")).mode & 0o777).toBe(0o700);
  await table.close();
});

test("finds the one data file, and names what else there is", async () => {
  const table = await read(
    zip({ "d/": "", "__MACOSX/d/._é.csv": "x", "d/.DS_Store": "x", "d/é.csv": csv, "README.txt": "Hello" }),
  );
  expect(table).toMatchObject({
    part: "d/é.csv",
    rows,
    warnings: [expect.stringContaining("passed over README.txt.")],
  });
});

test("lists several data files, and takes the one that is named", async () => {
  const archive = zip({ "d/a.csv": "x,y\n1,2\n", "d/b.csv": csv });
  await expect(read(archive)).rejects.toThrow(/--member: d\/a.csv, d\/b.csv/);
  for (const member of ["d/b.csv", "b.csv"]) expect((await read(archive, { member })).rows).toEqual(rows);
  await expect(read(archive, { member: "c.csv" })).rejects.toThrow(/no file in the archive is named "c.csv"/);
});

test("passes on the warnings that a full pass brings", async () => {
  const { warnings } = await read(gzipSync("item,qty\ndesk,2\npen,5\nlamp,1\nTotal,8\n"));
  expect(warnings.join()).toContain("line 5");
});

const withWrongChecksum = zip({ "a.csv": csv });
withWrongChecksum.writeUInt32LE(1, withWrongChecksum.indexOf("PK\x01\x02") + 16);

test.each([
  ["a gzip file that is cut off", gzipSync(csv).subarray(0, -6), /gzip archive is damaged or cut off/],
  ["a zip file that is cut off", zip({ a: csv }).subarray(0, -30), /zip archive.* is damaged or cut off/],
  ["a wrong checksum", withWrongChecksum, /checksum/],
  ["a member that is larger than it claims", zip({ a: csv }, { size: 5 }), /damaged/],
  ["a member past the limit", zip({ a: csv }, { size: 2 ** 31 }), /unpacks to more than 512 MiB/],
  ["a password", zip({ a: csv }, { flags: 1 }), /password/],
  ["an empty archive", zip({}), /archive is empty/],
  ["archives packed too deep", gzipSync(gzipSync(gzipSync(gzipSync(csv)))), /more than 3 deep/],
  ["a PDF inside", zip({ "a.pdf": "%PDF-1.7\n" }), /input, a.pdf: this is a PDF/],
])("refuses %s and leaves nothing behind", (_, bytes, message) => expect(read(bytes)).rejects.toThrow(message));

test("stops unpacking at the allowance", async () => {
  const packed = { name: "input", part: "", warnings: [], bytes: gunzip(save(gzipSync(Buffer.alloc(3 * 2 ** 20)))) };
  await expect(openUnpacked(packed, 2 ** 20, openTable)).rejects.toThrow(/unpacks to more than 1 MiB/);
});
