// A file beside the raw input of a load, row by row.
import { compileMapping } from "../../../core/compile-mapping.js";
import { hashValues } from "../../../core/row-sketch.js";
import { guessDateFormat } from "../../../core/values/guess-date-format.js";
import { openTable } from "../../../formats/open-table.js";
import { hashFile } from "../../../sources/local-file.js";
import { isFault } from "../../../spec/errors.js";
import type { Table } from "../../../spec/table.js";
import { readFile } from "../../../store/files.js";
import type { Load } from "../../../store/loads.js";
import { readMapping } from "../../../store/mappings.js";
import type { FileJob } from "../../job.js";

/** By its bytes, or else row by row: a JSON array or a workbook that grows changes before its end. */
export async function hasGrown(job: FileJob, earlier: Load): Promise<boolean> {
  const { run, file } = job;
  const path = run.context.raw.pathOf(file.hash);
  if (file.size > earlier.size && (await hashFile(path, file.name, earlier.size)) === earlier.hash) return true;
  return everyPair(job, earlier, areSame);
}

/** Whether a later load has the file's very rows, and perhaps more below them. */
export async function isStartOf(job: FileJob, later: Load): Promise<boolean> {
  return (await withInputOf(job, later, (whole) => startsLike(job.input, whole, areSame))) === true;
}

const areSame = (was: string[], is: string[]) => was.length === is.length && was.every((cell, n) => cell === is[n]);

/** The one column in which the rows differ, though they have dates, which another day's file would have changed. */
export async function correctedColumn(job: FileJob, earlier: Load): Promise<string | undefined> {
  const changed = new Set<number>();
  let dated: number[] | undefined;
  const differInOne = await everyPair(job, earlier, (was, is) => {
    dated ??= [...is.keys()].filter((n) => /\d\D\w+\D\d/.test(is[n] ?? "") && guessDateFormat(is[n]?.trim() ?? ""));
    for (const [n, cell] of is.entries()) if (cell !== was[n]) changed.add(n);
    return dated.length > 0 && changed.size <= 1;
  });
  const [column = -1] = changed;
  return differInOne && !dated?.includes(column) ? job.file.columns[column] : undefined;
}

/** How many rows are in both files by the columns that were loaded. An export may have gained one, or be stamped with its day. */
export async function rowsLoadedAlike(job: FileJob, earlier: Load): Promise<number> {
  const { run, file, input } = job;
  const { columns } = await readFile(run.database, earlier.fileId);
  const { used } = compileMapping((await readMapping(run.database, earlier.mappingId)).body, columns, run);
  const places = [...used].map((place) => file.columns.indexOf(columns[place] ?? ""));
  const isWhole = used.size === columns.length && used.size === file.columns.length;
  if (isWhole || used.size < 2 || places.includes(-1)) return 0;
  const hashesOf = async (table: Table, at: number[]) => {
    const hashes: number[] = [];
    for await (const cells of rowsOf(table)) hashes.push(hashValues(at.map((place) => cells[place] ?? "")));
    return hashes;
  };
  const was = (await withInputOf(job, earlier, (before) => hashesOf(before, [...used]))) ?? [];
  const is = new Set(await hashesOf(input, places));
  return was.filter((hash) => is.has(hash)).length;
}

type RowTest = (was: string[], is: string[]) => boolean;

async function everyPair(job: FileJob, earlier: Load, test: RowTest): Promise<boolean> {
  return (await withInputOf(job, earlier, (before) => startsLike(before, job.input, test))) === true;
}

/** Whether the test holds for each row of `start` and the row of `whole` in its place. */
async function startsLike(start: Table, whole: Table, test: RowTest): Promise<boolean> {
  if (JSON.stringify(start.columns) !== JSON.stringify(whole.columns)) return false;
  const rows = rowsOf(whole);
  try {
    for await (const was of rowsOf(start)) {
      const is = (await rows.next()).value;
      if (!is || !test(was, is)) return false;
    }
    return true;
  } finally {
    await rows.return();
  }
}

/** Undefined when that input is not kept, or does not open with today's settings. */
async function withInputOf<Result>(
  { run, pipeline }: FileJob,
  earlier: Load,
  read: (before: Table) => Promise<Result>,
): Promise<Result | undefined> {
  const { raw } = run.context;
  if (!(await raw.fetch(earlier.hash))) return undefined;
  const before = await openTable({ path: raw.pathOf(earlier.hash), name: earlier.name }, pipeline.source.read).catch(
    (error) => {
      if (!isFault(error)) throw error;
    },
  );
  return before ? read(before).finally(() => before.close()) : undefined;
}

async function* rowsOf(table: Table): AsyncGenerator<string[], void> {
  for await (const { rows } of table.batches()) yield* rows;
}
