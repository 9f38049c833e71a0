import { describeSteps } from "../core/describe-step.js";
import { passes } from "../core/judge.js";
import type { Queryable } from "../postgres/database.js";
import { type FoundRow, findRows, placesOfEqual } from "../postgres/find-rows.js";
import { displayName, qualified, resolveTable } from "../postgres/table-name.js";
import { SluiceError } from "../spec/errors.js";
import type { Target } from "../spec/target.js";
import { count, list, quote } from "../spec/words.js";
import { formerAnswersAt } from "../store/answers.js";
import { extractionOfFile } from "../store/extractions.js";
import { readFile } from "../store/files.js";
import { editOf } from "../store/held-pages.js";
import { type Load, presentLoadIds, readLoad } from "../store/loads.js";
import { readMapping, readProvenance } from "../store/mappings.js";
import { readPipelineVersion } from "../store/pipelines.js";
import { answersBefore } from "../store/questions.js";
import { type StoredWrite, writesAfter } from "../store/writes.js";
import type { Context } from "./context.js";
import { fieldOf } from "./documents/document-rows.js";
import { hasLineage } from "./load/row-writer.js";
import { hashedKey } from "./quality/hashed-key.js";
import { hideProtected } from "./quality/protect.js";
import { resolveTarget } from "./resolve-target.js";
import { loadedRows } from "./revert/loaded-rows.js";

export interface Origin {
  run: string;
  loadedAt: string;
  file: string;
  line: number;
  /** By header, as the file has them. Null once the raw input is gone. */
  cells: Record<string, string> | null;
  /** Set when a person changed its cells while it was held. `cells` are then theirs. */
  edited: { by: string; at: string } | null;
  mapping: string;
  /** `builtin`, a model, the pipeline file or review. */
  madeBy: string;
  /** `review` or `--yes`. Empty when nothing was in doubt. */
  approvedBy: string[];
  /** What people had answered about this source by then. */
  answers: { question: string; answer: string; by: string; at: string }[];
  columns: { target: string; from: string[]; steps: string[] }[];
  /** For a document: who found its fields, who reviewed them, and by column where each is printed. */
  document?: { madeBy: string; reviewedBy: string | null; passages: Record<string, { page: number; text: string }> };
  /** The columns whose values are no longer those that the file gave. */
  changedSince: string[];
}

export interface Explanation {
  table: string;
  /** Several when the key is not unique, as in scd2. `origin` is null for a row that no kept input accounts for. */
  rows: { values: Record<string, string | null>; origin: Origin | null }[];
  warnings: string[];
}

const MOST_ROWS = 20;

/** Where the rows with this key came from. Each part of `key` is a value of the table's key, or `COLUMN=VALUE`. */
export async function explain(context: Context, name: string, key: string[]): Promise<Explanation> {
  const database = await context.database();
  const target = await resolveTarget(database, await resolveTable(database, name));
  const table = displayName(target.table);
  if (!target.exists)
    throw new SluiceError("usage", "there is no such table", { place: table, remedy: "Check its name." });
  const writes = await writesAfter(database, target.table, 0);
  const wanted = conditionsOf(target, writes, key);
  let found = await findRows(database, target, wanted, MOST_ROWS + 1);
  const hashed = found.length === 0 && (await hashedKey(context, database, target.table, wanted));
  if (hashed) found = await findRows(database, target, hashed, MOST_ROWS + 1);
  if (found.length === 0) {
    const words = list(wanted.map(([column, value]) => `${column} ${quote(value)}`));
    throw new SluiceError("input", `no row has ${words}`, {
      place: table,
      remedy: "If it was held, it is in: sluice held",
    });
  }

  const search: Search = {
    context,
    database,
    target,
    writes,
    key: wanted.map(([column]) => column),
    unreadable: new Set(),
  };
  const rows: Explanation["rows"] = [];
  for (const row of found.slice(0, MOST_ROWS)) rows.push({ values: row.values, origin: await originOf(search, row) });
  const warnings = found.length > MOST_ROWS ? [`More rows have this key; these are the first ${MOST_ROWS}.`] : [];
  if (search.unreadable.size > 0)
    warnings.push(
      `The raw input of ${count(search.unreadable.size, "load")} has been pruned or is not in ${context.home}, and was not searched.`,
    );
  return { table, rows, warnings };
}

function conditionsOf(target: Target, writes: StoredWrite[], parts: string[]): [string, string][] {
  const named = parts.map((part) => target.columns.find(({ name }) => part.startsWith(`${name}=`))?.name);
  if (parts.length > 0 && named.every((name) => name !== undefined))
    return named.map((name, n) => [name, parts[n]?.slice(name.length + 1) ?? ""]);
  const key = writes.find(({ method }) => method?.key.length)?.method?.key ?? target.key;
  const values = parts.length === 1 && key.length > 1 ? (parts[0]?.split(",") ?? []) : parts;
  if (key.length > 0 && values.length === key.length) return key.map((name, n) => [name, values[n] ?? ""]);
  throw new SluiceError("usage", key.length > 0 ? `its key is ${list(key)}` : "it has no key", {
    place: displayName(target.table),
    remedy: `${key.length > 0 ? "Give a value for each, or name" : "Name"} the columns, as in ${target.columns[0]?.name}=VALUE.`,
  });
}

interface Search {
  context: Context;
  database: Queryable;
  target: Target;
  writes: StoredWrite[];
  key: string[];
  unreadable: Set<number>;
}

interface Match {
  load: Load;
  line: number;
  cells: string[] | null;
  changedSince: string[];
}

/** The newest load that gives this very row, or else the newest that had its key. */
async function originOf(search: Search, row: FoundRow): Promise<Origin | null> {
  const { database, target, writes } = search;
  const loads: Load[] = [];
  const stamped = writes.find(({ stamp }) => stamp === row.stamp)?.id;
  const line = hasLineage(target) && row.values._file !== null ? Number(row.values._line) : null;
  for (const id of await presentLoadIds(database, qualified(target.table))) {
    const load = await readLoad(database, qualified(target.table), id);
    if (line === null || load.fileId === Number(row.values._file))
      loads[load.writeId === stamped ? "unshift" : "push"](load);
  }
  let best: Match | undefined;
  for (const load of loads) {
    const match = await findIn(search, load, row, line);
    if (match?.changedSince.length === 0) return describe(database, match);
    best ??= match;
  }
  const first = loads.findLast(({ kind }) => kind === "file");
  best ??= line !== null && first ? { load: first, line, cells: null, changedSince: [] } : undefined;
  return best ? describe(database, best) : null;
}

async function findIn(
  { context, database, target, key, unreadable }: Search,
  load: Load,
  row: FoundRow,
  line: number | null,
) {
  const rows = await loadedRows(context, database, target, load);
  if (!rows) unreadable.add(load.id);
  const columns = rows?.judge.columns ?? [];
  // A key that the database makes is in no file, so there the row is known by all its values.
  const isKeyed = key.every((name) => columns.some((column) => column.name === name));
  let best: Match | undefined;
  for await (const { batch, verdicts } of rows?.batches() ?? []) {
    let places = [...batch.rows.keys()].filter(
      (place) => passes(verdicts, place) && (line === null || batch.lines[place] === line),
    );
    const equalIn = async (n: number, among: number[]) => {
      const [column, values] = [columns[n], among.map((place) => verdicts.values[n]?.[place] as string | null)];
      if (!column || among.length === 0) return [];
      return (await placesOfEqual(database, column, values, row.values[column.name] ?? null)).map(
        (at) => among[at] ?? 0,
      );
    };
    for (const [n, { name }] of columns.entries())
      if (isKeyed ? key.includes(name) : line === null) places = await equalIn(n, places);
    for (const place of places.slice(-MOST_ROWS)) {
      const changedSince: string[] = [];
      for (const [n, { name }] of columns.entries())
        if ((await equalIn(n, [place])).length === 0) changedSince.push(name);
      // The last row of a key is the one that was loaded.
      if (changedSince.length <= (best?.changedSince.length ?? Infinity))
        best = { load, line: batch.lines[place] ?? 0, cells: batch.rows[place] ?? [], changedSince };
    }
  }
  return best;
}

async function describe(database: Queryable, { load, line, cells, changedSince }: Match): Promise<Origin> {
  const [file, mapping] = [await readFile(database, load.fileId), await readMapping(database, load.mappingId)];
  const { madeBy, approvedBy } = await readProvenance(database, mapping.id);
  const { pipeline, document } = await readPipelineVersion(database, file.pipelineVersionId);
  const answers = [
    ...(await answersBefore(database, file.sourceId, load.loadedAt)),
    ...(await formerAnswersAt(database, file.sourceId, load.loadedAt)),
  ];
  const shown = cells && hideProtected(pipeline, mapping.body, file.columns, cells);
  const extraction = await extractionOfFile(database, file.id);
  const passages = mapping.body.columns.flatMap(({ target, from: [source = ""] }) => {
    const item = document?.part === "items" ? line - 1 : null;
    const passage = extraction && fieldOf(extraction.reading, source, item)?.passage;
    return passage ? [[target, { page: passage.page, text: passage.text }]] : [];
  });
  return {
    ...(extraction && {
      document: {
        madeBy: extraction.madeBy,
        reviewedBy: extraction.reviewedBy,
        passages: Object.fromEntries(passages),
      },
    }),
    run: load.runId,
    loadedAt: load.loadedAt.toISOString(),
    file: file.name,
    line,
    cells: shown && Object.fromEntries(file.columns.map((name, n) => [name, shown[n] ?? ""])),
    edited: await editOf(database, load, line),
    mapping: mapping.name,
    madeBy,
    approvedBy,
    answers: answers.sort((a, b) => a.at.localeCompare(b.at)),
    columns: mapping.body.columns.map(({ target, from, steps }) => {
      const by = pipeline.target.columns?.[target]?.lookup?.by;
      return { target, from, steps: [...describeSteps(steps), ...(by ? [`looked up by ${by}`] : [])] };
    }),
    changedSince,
  };
}
