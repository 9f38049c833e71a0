import { relative } from "node:path";
import { expect, test } from "vitest";
import { findFiles } from "../../src/sources/find-files.js";
import { openS3 } from "../../src/sources/s3/open-s3.js";
import { openSftp } from "../../src/sources/sftp/open-sftp.js";
import { namesOf } from "../support/offers.js";
import { s3Server } from "../support/s3-server.js";
import { sftpServer } from "../support/sftp-server.js";

const FILES = `top.csv, in/1.csv, in/10.csv, in/2.csv, in/A.CSV, in/b.json, in/3.csv.part, in/~$b.xlsx, in/.4.csv,
  in/orders (1).csv, in/orders 1.csv, in/[x].csv, in/eu/2024/5.csv, in/eu/6.csv, in/us/7.csv, in/.old/8.csv,
  in/export.csv/part-0, inbox/9.csv`.split(/,\s+/);

const PATTERNS = [
  ...`*.csv, *, **, ., in, in/, ./in/*.csv, in/*, in/**, in/**/*.csv, **/*.csv, in*/*.csv, in/*/*.csv, in/*/*/*,
  in/?.csv, in/[12].csv, in/*.{csv,json}, in/{eu,us}/*, {in/eu,inbox}/*.csv, in/@(eu|us)/*, in/!(eu)/*.csv, in/1.csv,
  in/none.csv, in/orders (1).csv, in/[x].csv, in/.*, in/.old/*, **/.old/*, in/3.csv.part, in/eu`.split(/,\s+/),
  ["in/**", "!in/eu"],
  ["in", "!**/*.csv"],
  ["in/us/*", "in/*/*.csv", "top.csv"],
];

test("a pattern finds the same files, in the same order, on the disk, in S3 and by SFTP", async () => {
  const [s3, sftp] = [await s3Server(), await sftpServer()];
  for (const name of FILES) for (const server of [s3, sftp]) server.put(name, "x");
  for (const files of PATTERNS) {
    const local = (await findFiles([files].flat(), sftp.folder)).map((path) => relative(sftp.folder, path));
    const surroundings = { folder: ".", env: {} };
    for (const source of [
      openS3({ ...s3.settings, files }, surroundings),
      openSftp({ ...sftp.settings, files }, surroundings),
    ]) {
      expect.soft(await namesOf(source), String(files)).toEqual(local);
      await source.close();
    }
  }
});
