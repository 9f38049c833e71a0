import { existsSync } from "node:fs";
import { access, appendFile, constants, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import Papa from "papaparse";
import type { z } from "zod";
import { codeOf, messageOf, SluiceError } from "../spec/errors.js";

const REMEDY = "docs/evals.md describes the files.";

export const badFile = (place: string, problem: string, remedy = REMEDY) =>
  new SluiceError("input", problem, { place, remedy });

export function readText(path: string, remedy?: string): Promise<string> {
  return readFile(path, "utf8").then(
    (text) => text.replace(/^\uFEFF/, ""),
    (error) => {
      const code = codeOf(error);
      throw badFile(path, code === "ENOENT" ? "there is no such file" : `it cannot be read (${code})`, remedy);
    },
  );
}

export function existingFile(path: string): string {
  if (existsSync(path)) return path;
  throw badFile(path, "there is no such file");
}

export function parseData<T>(text: string, schema: z.ZodType<T>, place: string, parse = JSON.parse): T {
  let data: unknown;
  try {
    data = parse(text);
  } catch (error) {
    throw badFile(place, `it cannot be parsed (${messageOf(error).split("\n")[0]})`);
  }
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw badFile(issue?.path.length ? `${place}: ${issue.path.join(".")}` : place, issue?.message ?? "it is not valid");
}

export async function readJson<T>(path: string, schema: z.ZodType<T>): Promise<T> {
  return parseData(await readText(path), schema, path);
}

export async function readJsonLines<T>(path: string, schema: z.ZodType<T>): Promise<{ place: string; data: T }[]> {
  return (await readText(path)).split("\n").flatMap((line, n) => {
    const place = `${path}:${n + 1}`;
    return line.trim() ? { place, data: parseData(line, schema, place) } : [];
  });
}

/** Not through Sluice's own reader, whose faults would then cancel out. With one column, an empty line is a row. */
export async function readCsv(path: string): Promise<{ columns: string[]; rows: string[][] }> {
  const { data, errors } = Papa.parse<string[]>((await readText(path)).replace(/\r?\n$/, ""), { delimiter: "," });
  const [columns, ...lines] = data;
  if (errors[0]) throw badFile(`${path}, row ${errors[0].row ?? 0}`, errors[0].message);
  if (!columns) throw badFile(path, "it has no header");
  const rows = lines.filter((row) => columns.length === 1 || row.length > 1 || row[0] !== "");
  const ragged = rows.findIndex((row) => row.length !== columns.length);
  if (ragged >= 0) throw badFile(`${path}, row ${ragged + 1}`, "it has more or fewer cells than the header");
  return { columns, rows };
}

/** Reads each folder within `folder` as a case, whose id is that folder's name. */
export async function readCaseFolders<T>(folder: string, read: (path: string) => Promise<T>) {
  const entries = await readdir(folder, { withFileTypes: true });
  const ids = entries.filter((entry) => !entry.isFile() && !entry.name.startsWith(".")).map(({ name }) => name);
  const cases: (T & { id: string })[] = [];
  for (const id of ids.sort()) cases.push({ id, ...(await read(join(folder, id))) });
  return cases;
}

/** Makes the folders above it too. */
export const writeText = (path: string, text: string, mode?: number) =>
  writing(path, () => writeFile(path, text, { mode }));

/** Fails now, and changes no file, if `writeText` would fail later. */
export const checkWritable = (path: string) =>
  writing(path, () => (existsSync(path) ? appendFile(path, "") : access(dirname(path), constants.W_OK)));

async function writing(path: string, write: () => Promise<void>): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await write();
  } catch (cause) {
    throw new SluiceError("storage", `it cannot be written (${codeOf(cause)})`, {
      place: path,
      remedy: "Choose another place.",
      cause,
    });
  }
}
