import type { S3Settings } from "../../spec/source-remote.js";
import { checkFiles } from "../check-files.js";
import { FilePatterns } from "../file-patterns.js";
import type { Source, Surroundings } from "../source.js";
import { S3Bucket, type S3Object } from "./bucket.js";

/** The empty objects by which consoles and Hadoop show a folder. */
const FOLDER_MARKER = /\/$|_\$folder\$$/;

/** Files in S3, or in a service that speaks its protocol. */
export function openS3(settings: S3Settings, surroundings: Surroundings): Source {
  const bucket = new S3Bucket(settings, surroundings, "input");
  const patterns = new FilePatterns(settings.files, (pattern) =>
    pattern.replace(/^\.?\/(?=.)/, "").replace(/^[./]$/, "**"),
  );

  async function find(): Promise<S3Object[]> {
    const found: S3Object[][] = [];
    // One listing of a whole tree takes far fewer requests than one for each of its folders.
    const listings = new Map(patterns.starts.map(({ text, isDeep }) => [`${isDeep} ${text}`, { text, isDeep }]));
    for (const { text, isDeep } of listings.values()) {
      const { objects, folders } = await bucket.list(text, isDeep);
      found.push(objects);
      for (const folder of folders)
        if (patterns.mayHold(folder.slice(0, -1))) found.push((await bucket.list(folder, true)).objects);
    }
    return patterns.select(found.flat().filter(({ path }) => !FOLDER_MARKER.test(path)));
  }

  return {
    offers: async () =>
      (await find()).map((object) => ({
        name: object.path,
        address: bucket.addressOf(object.path),
        version: object.etag && `${object.etag}:${object.size}`,
        bytes: () => bucket.read(object),
      })),
    check: async () => checkFiles(await find(), (object) => bucket.read(object)),
    close: () => bucket.close(),
  };
}
