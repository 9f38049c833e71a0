import { SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";
import type { Selection } from "./reader.js";

const PART = '"(?:[^"\\0]|"")+"|`(?:[^`\\0]|``)+`|[^."`\\0]+';
const NAME = new RegExp(`^(?:(${PART})\\.)?(${PART})$`);

/** The one or two names in `SCHEMA.TABLE`, without their quotes. */
export function tableParts(table: string): string[] {
  const [, ...parts] = NAME.exec(table.trim()) ?? [];
  if (parts.length === 0) {
    throw new SluiceError("pipeline", `${quote(table)} is not a table name`, {
      place: "source.sql.table",
      remedy: 'Write TABLE or SCHEMA.TABLE, and put a name with a dot in "double quotes".',
    });
  }
  return parts.flatMap((part) => {
    const mark = part?.[0];
    return mark === '"' || mark === "`" ? part.slice(1, -1).replaceAll(mark + mark, mark) : (part ?? []);
  });
}

/** On lines of its own, as it may end in a comment. */
export const subquery = (query: string) => `(\n${query.replace(/;\s*(?:--[^\n']*\s*)*$/, "")}\n)`;

interface Dialect {
  /** The cursor's column, quoted. */
  column(name: string): string;
  bound(value: string): string;
  /** The condition that a cursor has no value. */
  isUnset(column: string): string;
  ascending: string;
}

/** What follows the table in a SELECT. */
export function clausesOf({ cursor, isOrdered, limit }: Selection, dialect: Dialect): string {
  const last = limit === undefined ? "" : ` limit ${Math.trunc(limit)}`;
  if (!cursor) return last;
  const column = dialect.column(cursor.column.name);
  const range = [
    ...(cursor.from === null ? [] : [`${column} >= ${dialect.bound(cursor.from)}`]),
    ...(cursor.to === null ? [] : [`${column} < ${dialect.bound(cursor.to)}`]),
  ].join(" and ");
  const where = range && ` where ${range}${cursor.withNulls ? ` or ${dialect.isUnset(column)}` : ""}`;
  return `${where}${isOrdered ? ` order by ${column} ${dialect.ascending}` : ""}${last}`;
}
