import type pg from "pg";
import { SluiceError } from "../spec/errors.js";
import type { Database } from "./database.js";
import { databaseError, serverError } from "./database-error.js";
import { identifier, searchPath } from "./table-name.js";

export interface SqlResult {
  /** Such as `SELECT` or `UPDATE`. */
  command: string;
  rowCount: number | null;
  /** A name that repeats gets a number, so that no value is hidden. */
  columns: string[];
  /** Postgres's own text for each value. */
  rows: Record<string, string | null>[];
}

const asText = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

/** Runs the user's own statements. The result is that of the last one. */
export function runSql(database: Database, text: string): Promise<SqlResult> {
  return database.session(
    async (session) => {
      const path = (await searchPath(session)).map(identifier).join(", ");
      await session.query("select set_config('search_path', $1, false)", [path]);
      const results = await session.client.query({ text, types: asText, rowMode: "array" }).catch((error) => {
        throw statementError(error, session.place);
      });
      const all = [results].flat();
      const { command, rowCount, fields, rows } =
        all.findLast((result) => result.fields.length > 0) ?? all.at(-1) ?? results;
      const columns: string[] = [];
      for (const { name } of fields) {
        let unique = name;
        for (let n = 2; columns.includes(unique); n++) unique = `${name}_${n}`;
        columns.push(unique);
      }
      return {
        command,
        rowCount,
        columns,
        rows: rows.map((row) => Object.fromEntries(columns.map((name, n) => [name, row[n]]))),
      };
    },
    { discard: true },
  );
}

function statementError(cause: unknown, place: string): SluiceError {
  const said = serverError(cause);
  if (!said) return databaseError(cause, place);
  return new SluiceError("database", [said.message, said.detail].filter(Boolean).join(": "), {
    place: said.position ? `the statement, at character ${said.position}` : "the statement",
    remedy: said.hint ?? "Correct it and run it again.",
    cause,
  });
}
