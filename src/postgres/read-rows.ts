import pg from "pg";
import { SluiceError } from "../spec/errors.js";
import type { Database, Session } from "./database.js";
import { databaseError, serverError } from "./database-error.js";
import { identifier, searchPath } from "./table-name.js";

type TextRow = (string | null)[];

export interface ResultColumn {
  name: string;
  /** The catalog's name for a built-in type, through any domains. Null for other types. */
  type: string | null;
  /** Negative if the type has none. */
  modifier: number;
}

export interface QueryRows {
  columns: ResultColumn[];
  /** Postgres's text for each value. No batch is empty. */
  batches: AsyncIterable<TextRow[]>;
}

const DECLARE = "declare sluice_export no scroll cursor for ";
const FETCH_ROWS = 10_000;
/** Counted in characters, and a few more for each cell. */
const [BATCH_SIZE, CELL_SIZE] = [128 * 1024, 16];

/** The planner would otherwise favour the first rows of a cursor over all of them. */
const BEGIN = `begin isolation level repeatable read read only;
  set local cursor_tuple_fraction = 1; set local intervalstyle = 'postgres'; set local bytea_output = 'hex'`;

const TYPE_NAMES = new Map(Object.entries(pg.types.builtins).map(([name, oid]) => [Number(oid), name.toLowerCase()]));
const AS_TEXT = { rowMode: "array", types: { getTypeParser: () => (text: string) => text } };

/** Gives `work` the rows of one query as they come, from one snapshot. Postgres refuses any write in it. */
export function readRows<T>(
  database: Database,
  query: string,
  work: (rows: QueryRows) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const read = async (session: Session) => {
    await session.query(BEGIN);
    const [backend] = await session.query<{ pid: number }>(
      "select pg_backend_pid() as pid, set_config('search_path', $1, true)",
      [(await searchPath(session)).map(identifier).join(", ")],
    );
    const cancel = () => database.query("select pg_cancel_backend($1)", [backend?.pid]).catch(() => {});
    signal?.throwIfAborted();
    signal?.addEventListener("abort", cancel);
    try {
      return await work({ columns: await openCursor(session, query), batches: fetchAll(session, signal) });
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  };
  // Closing the connection ends the transaction, also in the middle of a fetch.
  return database.session(read, { discard: true });
}

async function openCursor({ client, place }: Session, query: string): Promise<ResultColumn[]> {
  try {
    // The extended protocol takes one statement only, so none can follow that ends the transaction.
    await client.query({ text: DECLARE + query, queryMode: "extended" } as pg.QueryConfig);
    const { fields } = await client.query("fetch 0 from sluice_export");
    return fields.map(({ name, dataTypeID, dataTypeModifier }) => ({
      name,
      type: TYPE_NAMES.get(dataTypeID) ?? null,
      modifier: dataTypeModifier,
    }));
  } catch (error) {
    throw queryError(error, place);
  }
}

/** A count of rows does not bound memory, since rows may be huge. So the socket rests while a batch is in use. */
async function* fetchAll({ client, place }: Session, signal?: AbortSignal): AsyncIterable<TextRow[]> {
  const socket = client.connection.stream;
  let batch: TextRow[] = [];
  let size = 0;
  let ended = false;
  let failure: unknown;
  let wake = () => {};

  const fetch = () => {
    const query = new pg.Query({ text: `fetch ${FETCH_ROWS} from sluice_export`, ...AS_TEXT } as pg.QueryConfig);
    query.on("row", (row: TextRow) => {
      batch.push(row);
      for (const text of row) size += CELL_SIZE + (text?.length ?? 0);
      if (size < BATCH_SIZE) return;
      socket.pause();
      wake();
    });
    query.on("error", (error) => {
      failure = error;
      wake();
    });
    query.on("end", ({ rowCount }) => {
      ended = rowCount !== FETCH_ROWS || signal?.aborted === true;
      if (ended) wake();
      else fetch();
    });
    client.query(query);
  };

  signal?.throwIfAborted();
  fetch();
  try {
    while (!ended || batch.length > 0) {
      if (!ended && !failure && size < BATCH_SIZE) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          socket.resume();
        });
      }
      if (failure) throw queryError(failure, place);
      size = 0;
      const full = batch;
      batch = [];
      if (full.length > 0) yield full;
      if (signal?.aborted) break;
    }
    signal?.throwIfAborted();
  } finally {
    socket.resume();
  }
}

function queryError(cause: unknown, place: string): SluiceError {
  const said = serverError(cause);
  if (!said || /^(?:08|53|57P|42501)/.test(said.code ?? "")) return databaseError(cause, place);
  const at = Number(said.position ?? 0) - DECLARE.length;
  return new SluiceError("database", said.message, {
    place: at > 0 ? `the query, at character ${at}` : "the query",
    remedy: said.hint ?? "Correct it: an export takes one statement that only reads.",
    cause,
  });
}

/** The columns of a table or view, in order, or null if there is none. `table` is SQL that is already quoted. */
export async function columnNames(database: Database, table: string): Promise<string[] | null> {
  const [found] = await database.query<{ names: string[] }>(
    `select array(select attname::text from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped
                   order by attnum) as names
       from pg_class c where c.oid = to_regclass($1) and c.relkind in ('r', 'p', 'f', 'v', 'm')`,
    [table],
  );
  return found?.names ?? null;
}
