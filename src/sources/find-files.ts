import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { glob } from "tinyglobby";
import { inNameOrder } from "../core/dated-names.js";

/** What editors and transfers call a file that is not finished. */
export const UNFINISHED = /^~\$|\.(?:tmp|temp|part|partial|filepart|crdownload|swp)$|~$/i;

/** A name such as "orders (1).csv" is a pattern too, and not one that matches itself. */
export const mayBePlainName = (pattern: string) => !pattern.includes("*") && /[()[\]{}]/.test(pattern);

/** The absolute paths that the patterns match, in the order of their names. */
export async function findFiles(patterns: string[], folder: string): Promise<string[]> {
  const plain = patterns.filter((pattern) => mayBePlainName(pattern) && existsSync(resolve(folder, pattern)));
  const matched = await glob(
    patterns.filter((pattern) => !plain.includes(pattern)),
    { cwd: folder, absolute: true },
  );
  const paths = [...plain, ...matched.filter((path) => !UNFINISHED.test(basename(path)))].map((path) =>
    resolve(folder, path),
  );
  return inNameOrder([...new Set(paths)], (path) => path);
}
