import { finished } from "node:stream/promises";
import { from as copyFrom } from "pg-copy-streams";
import type { Session } from "./database.js";
import { databaseError } from "./database-error.js";
import { columnList } from "./table-name.js";

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** The signature, then no flags and no extension. */
const BINARY_START = Buffer.concat([Buffer.from("PGCOPY\n\xff\r\n\0", "latin1"), Buffer.alloc(8)]);
const BINARY_END = Buffer.from([0xff, 0xff]);

export type CopyFormat = "text" | "binary";
export type Fill = (write: (rows: string | Buffer) => Promise<void>) => Promise<void>;

/** One value in COPY's text format. */
export function copyField(value: string | null): string {
  if (value === null) return "\\N";
  return SPECIAL.test(value) ? value.replace(/[\\\t\n\r]/g, (special) => ESCAPES[special] ?? special) : value;
}

/**
 * Runs one COPY into `table`, which is SQL that is already quoted. `fill` writes whole rows.
 * If it throws, the COPY is cancelled and the session can roll back. Gives the number of rows that the table took.
 */
export async function copyInto(
  session: Session,
  table: string,
  columns: readonly string[],
  fill: Fill,
  format: CopyFormat = "text",
): Promise<number> {
  const stream = session.client.query(copyFrom(`copy ${table} (${columnList(columns)}) from stdin (format ${format})`));
  let failure: unknown;
  const done = finished(stream).catch((error) => {
    failure ??= error;
  });
  const check = () => {
    if (failure) throw databaseError(failure, session.place);
  };
  let wake = (_: unknown) => {};
  stream.on("error", (error) => {
    failure ??= error;
    wake(error);
  });

  const write = async (rows: string | Buffer) => {
    check();
    if (rows.length === 0) return;
    // One write at a time: after an error, the library throws on any that are still queued.
    await new Promise<unknown>((resolve) => {
      wake = resolve;
      stream.write(rows, resolve);
    });
    check();
  };

  try {
    if (format === "binary") await write(BINARY_START);
    await fill(write);
    if (format === "binary") await write(BINARY_END);
  } catch (error) {
    if (!failure) stream.destroy(new Error("cancelled"));
    await done;
    throw error;
  }
  if (!failure) stream.end();
  await done;
  check();
  return stream.rowCount;
}
