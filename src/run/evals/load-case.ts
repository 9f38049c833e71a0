import { LINEAGE } from "../../postgres/change-table.js";
import { runSql } from "../../postgres/run-sql.js";
import { identifier, qualified, resolveTable } from "../../postgres/table-name.js";
import type { TargetedInput } from "../../spec/pipeline.js";
import type { ReviewItem } from "../../spec/question.js";
import type { Report } from "../../spec/report.js";
import { Context, type ContextOptions } from "../context.js";
import { heldRows } from "../held.js";
import type { ModelOptions } from "../open-models.js";
import { listReview, review } from "../review/review.js";
import type { Verdict } from "../review/verdict.js";
import { run } from "../run-files.js";

export interface LoadCase {
  /** Run first. Without it, Sluice creates the table. */
  sql: string | null;
  pipeline: TargetedInput;
  /** Loaded one after the other, and the questions of each are dealt with before the next. */
  files: string[];
  /** Plays the person. Null leaves the question open. */
  respond(question: ReviewItem): Verdict | null;
}

/** A table in Postgres's own text, with times in UTC. */
export interface TableText {
  columns: string[];
  /** The columns in which `1.50` and `1.5` are the same. */
  numeric: string[];
  rows: (string | null)[][];
}

export interface LoadedCase extends TableText {
  /** What the user was told of files and rows that did not load. */
  messages: string[];
}

const MOST_HELD_MESSAGES = 5;

/** Does what a user would, in the database that `place` names: loads, answers, and looks at the table. */
export async function loadCase(
  { sql, pipeline, files, respond }: LoadCase,
  place: ContextOptions & { databaseUrl: string; home: string },
  models: ModelOptions,
): Promise<LoadedCase> {
  const context = new Context(place);
  try {
    if (sql) await runSql(await context.database(), sql);
    const messages: string[] = [];
    const seen = new Set<number>();
    const nextQuestion = async () => (await listReview(context)).find(({ id }) => !seen.has(id));
    for (const file of files) {
      let latest: Report = await run(context, pipeline, { ...models, files: [file] });
      for (let question = await nextQuestion(); question; question = await nextQuestion()) {
        seen.add(question.id);
        const verdict = respond(question);
        if (verdict) latest = (await review(context, question.id, verdict, { by: "eval" })).report ?? latest;
      }
      for (const { status, message } of latest.files) if (status === "failed" && message) messages.push(message);
    }
    let held = 0;
    for await (const { line, reasons } of heldRows(context, undefined)) {
      if (held++ >= MOST_HELD_MESSAGES) continue;
      const why = reasons.map(({ column, message }) => (column ? `${column}: ${message}` : message));
      messages.push(`Line ${line} is held. ${why.join("; ")}`);
    }
    return { ...(await readTable(context, pipeline.target.table)), messages };
  } finally {
    await context.close();
  }
}

async function readTable(context: Context, name: string): Promise<TableText> {
  const database = await context.database();
  const table = qualified(await resolveTable(database, name));
  const columns = await database.query<{ name: string; numeric: boolean }>(
    `select attname as name, typcategory = 'N' as numeric from pg_attribute join pg_type t on t.oid = atttypid
      where attrelid = to_regclass($1) and attnum > 0 and not attisdropped and attname <> all($2) order by attnum`,
    [table, LINEAGE],
  );
  const cells = columns.map(({ name }) => `${identifier(name)}::text`).join(", ");
  const rows =
    columns.length === 0
      ? []
      : await database.query<{ cells: (string | null)[] }>(`select to_json(array[${cells}]) as cells from ${table}`);
  return {
    columns: columns.map(({ name }) => name),
    numeric: columns.filter(({ numeric }) => numeric).map(({ name }) => name),
    rows: rows.map(({ cells }) => cells),
  };
}
