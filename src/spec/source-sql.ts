import { z } from "zod";
import { cursorShape } from "./source-cursor.js";

const text = z.string().min(1);

export const sqlSourceSchema = z
  .strictObject({
    url: text.describe("postgres://, mysql:// or mariadb://"),
    table: text.optional().describe("TABLE or SCHEMA.TABLE; a view will do"),
    query: text.optional().describe("one SELECT, in place of a table"),
    cursor: text.optional().describe("a number, date or time column that grows; without one, each run reads all"),
    ...cursorShape,
    timeoutSeconds: z.number().positive().max(86_400).optional().describe("for the server to send more; default: 600"),
  })
  .check(({ value, issues }) => {
    const refuse = (path: string, message: string) =>
      issues.push({ code: "custom", path: [path], message, input: value });
    if (value.table === undefined && value.query === undefined) refuse("table", "is needed, or else a query");
    if (value.table !== undefined && value.query !== undefined) refuse("query", "cannot stand beside a table");
    for (const name of ["lookBack", "start"] as const)
      if (value[name] !== undefined && value.cursor === undefined) refuse(name, "needs a cursor");
  });

export type SqlSettings = z.infer<typeof sqlSourceSchema>;
