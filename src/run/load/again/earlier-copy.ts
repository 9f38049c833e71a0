// A file beside the raw input of an earlier load, row by row.
import { guessDateFormat } from "../../../core/values/guess-date-format.js";
import { openTable } from "../../../formats/open-table.js";
import { hashFile } from "../../../sources/local-file.js";
import type { Table } from "../../../spec/table.js";
import type { Load } from "../../../store/loads.js";
import type { FileJob } from "../../job.js";

/** By its bytes, or else row by row: a JSON array or a workbook that grows changes before its end. */
export async function hasGrown(job: FileJob, earlier: Load): Promise<boolean> {
  const { run, file } = job;
  const path = run.context.raw.pathOf(file.hash);
  if (file.size > earlier.size && (await hashFile(path, file.name, earlier.size)) === earlier.hash) return true;
  return everyPair(job, earlier, (was, is) => was.length === is.length && was.every((cell, n) => cell === is[n]));
}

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

/** Whether the test holds for each of the earlier rows and the file's row in its place. */
async function everyPair(
  { run, input, pipeline }: FileJob,
  earlier: Load,
  test: (was: string[], is: string[]) => boolean,
): Promise<boolean> {
  const { raw } = run.context;
  if (!(await raw.fetch(earlier.hash))) return false;
  const before = await openTable({ path: raw.pathOf(earlier.hash), name: earlier.name }, pipeline.source.read);
  const now = rowsOf(input);
  try {
    if (JSON.stringify(before.columns) !== JSON.stringify(input.columns)) return false;
    for await (const was of rowsOf(before)) {
      const is = (await now.next()).value;
      if (!is || !test(was, is)) return false;
    }
    return true;
  } finally {
    await now.return();
    await before.close();
  }
}

async function* rowsOf(table: Table): AsyncGenerator<string[], void> {
  for await (const { rows } of table.batches()) yield* rows;
}
