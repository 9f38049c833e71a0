import pg from "pg";
import { SluiceError } from "../spec/errors.js";
import { databaseError, serverError } from "./database-error.js";
import { retrying } from "./retry.js";

export interface Queryable {
  query<Row extends object = Record<string, never>>(sql: string, values?: unknown[]): Promise<Row[]>;
}

const MOST_PREPARED = 200;
const statementNames = new Map<string, string>();

/** A statement on Sluice's own tables or the catalog takes longer to plan than to run, so it is prepared. */
function nameOf(sql: string): string | undefined {
  const isOwn =
    /\b(?:sluice\.|from pg_(?!temp)|pg_advisory_)/.test(sql) && !/pg_temp|sluice\.(?:journal|held_rows)|"\."/.test(sql);
  if (isOwn && !statementNames.has(sql) && statementNames.size < MOST_PREPARED)
    statementNames.set(sql, `sluice_${statementNames.size}`);
  return statementNames.get(sql);
}

/** One connection, for what must share a transaction or a lock. */
export class Session implements Queryable {
  private depth = 0;

  constructor(
    readonly client: pg.PoolClient,
    readonly place: string,
  ) {}

  async query<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    try {
      return (await this.client.query({ text: sql, values, name: values && nameOf(sql) })).rows;
    } catch (error) {
      throw databaseError(error, this.place);
    }
  }

  /** Within another, it is a savepoint. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    const point = `level_${this.depth}`;
    const [begin, commit, rollback] =
      this.depth === 0
        ? [BEGIN, "commit", "rollback"]
        : [`savepoint ${point}`, `release ${point}`, `rollback to ${point}; release ${point}`];
    await this.query(begin);
    this.depth++;
    try {
      const result = await work();
      await this.query(commit);
      return result;
    } catch (error) {
      // If this fails too, the connection is gone, and its transaction with it.
      await this.query(rollback).catch(() => {});
      throw error;
    } finally {
      this.depth--;
    }
  }

  /** Runs `work` in a transaction that is always rolled back. */
  async rehearse<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.transaction<never>(async () => {
        throw new Rehearsed(await work());
      });
    } catch (error) {
      if (error instanceof Rehearsed) return error.result;
      throw error;
    }
  }
}

class Rehearsed<T> {
  constructor(readonly result: T) {}
}

/** Each statement must see what was committed before it, such as the mark of a load that it waited for. */
const BEGIN = "begin isolation level read committed";

const OLDEST_SERVER = 14;

const SESSION_SETTINGS = [
  // Constants in the catalog, samples and undo data are in these spellings whatever the server's defaults.
  "set datestyle = 'ISO, YMD'",
  "set intervalstyle = postgres",
  "set standard_conforming_strings = on",
  "set client_encoding = 'UTF8'",
  "set extra_float_digits = 1",
  // A load's transaction is open while a file is profiled or a model thinks, and a run's lock for the whole run.
  "set idle_in_transaction_session_timeout = 0",
  "set idle_session_timeout = 0",
  "set jit = off",
  // So that the locks of a machine that has vanished are free in 20 s, and not in hours.
  "set tcp_keepalives_idle = 10",
  "set tcp_keepalives_interval = 3",
  "set tcp_keepalives_count = 3",
].join("; ");

/** Has the server end a long statement when its client has died. Not every platform can. */
const WATCH_CLIENT = "set client_connection_check_interval = 1000";

const TERMINATE =
  "select pg_terminate_backend(pid, 1000) from pg_stat_activity where pid = any($1) and pid <> pg_backend_pid() and application_name = 'sluice'";

/** Ids and counts are bigints, far below 2^53. Users' values are only ever read as text. */
const types = {
  getTypeParser: (oid: number) => (oid === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(oid)),
} as pg.CustomTypesConfig;

/** A source of sessions. */
export interface Connections extends Queryable {
  readonly place: string;
  session<T>(work: (session: Session) => Promise<T>): Promise<T>;
  transaction<T>(work: (session: Session) => Promise<T>): Promise<T>;
  locked<T>(kind: number, keys: string | string[], work: (session: Session) => Promise<T>): Promise<T>;
}

export class Database implements Connections {
  private readonly pool: pg.Pool;
  /** The server's process for each connection that has been set up. */
  private readonly processes = new WeakMap<pg.PoolClient, number>();
  private readonly busy = new Set<pg.PoolClient>();
  private interruption: SluiceError | undefined;
  private terminating: Promise<unknown> | undefined;

  private constructor(
    /** With its password. For a library that needs a pool of its own. */
    readonly config: pg.ClientConfig,
    /** Where it is, without any secret. */
    readonly place: string,
    private readonly leave?: () => Promise<void>,
  ) {
    // Each run holds a few connections at once, so a low limit could leave several runs waiting on each other.
    this.pool = new pg.Pool({
      ...config,
      types,
      max: 80,
      application_name: "sluice",
      connectionTimeoutMillis: 15_000,
      keepAlive: true,
    });
    this.pool.on("error", () => {});
  }

  /** The server at `url`, or without one the embedded server in `home`. */
  static async open(url: string | undefined, home: string): Promise<Database> {
    let database: Database;
    if (url) database = new Database({ connectionString: url }, placeOf(url));
    else {
      const { joinEmbeddedServer } = await import("./embedded/server.js");
      const { config, leave } = await joinEmbeddedServer(home);
      database = new Database(config, `the embedded Postgres in ${home}`, leave);
    }
    try {
      // A server that is starting or full says so. One that does not answer is more likely a wrong address.
      await retrying(() => database.checkVersion(), { when: (error) => serverError(error) !== null });
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  query<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    return this.session((session) => session.query<Row>(sql, values));
  }

  /** `discard` closes the connection afterwards, for work that may leave settings or a transaction behind. */
  async session<T>(work: (session: Session) => Promise<T>, { discard = false } = {}): Promise<T> {
    if (this.interruption) throw this.interruption;
    const client = await this.pool.connect().catch((error) => {
      throw this.interruption ?? databaseError(error, this.place, true);
    });
    const session = new Session(client, this.place);
    this.busy.add(client);
    try {
      if (this.interruption) throw this.interruption;
      if (!this.processes.has(client)) {
        // A lost connection also fails the query in hand, which is where it is reported.
        client.on("error", () => {});
        await session.query(SESSION_SETTINGS);
        await session.query(WATCH_CLIENT).catch(() => {});
        const [own] = await session.query<{ pid: number }>("select pg_backend_pid() as pid");
        this.processes.set(client, own?.pid ?? 0);
      }
      const result = await work(session);
      client.release(discard);
      return result;
    } catch (error) {
      client.release(true);
      throw this.interruption ?? error;
    } finally {
      this.busy.delete(client);
    }
  }

  /** Cuts every connection in use, which rolls its transaction back. All work from now on fails with `reason`. */
  interrupt(reason: SluiceError): void {
    this.interruption = reason;
    // A long statement would go on for a while without its client.
    const pids = [...this.busy].flatMap((client) => this.processes.get(client) ?? []);
    this.terminating = this.pool.query(TERMINATE, [pids]).catch(() => {});
    for (const client of this.busy) client.connection.stream.destroy();
  }

  transaction<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return this.session((session) => session.transaction(() => work(session)));
  }

  /** Holds an advisory lock on a session while `work` runs. The lock goes with the session if the process dies. */
  locked<T>(kind: number, keys: string | string[], work: (session: Session) => Promise<T>): Promise<T> {
    return this.session(async (session) => {
      // Always in one order, so that two sessions cannot wait on each other.
      const all = [keys].flat().sort();
      for (const key of all) await session.query("select pg_advisory_lock($1, hashtext($2))", [kind, key]);
      const result = await work(session);
      for (const key of all)
        await session.query("select pg_advisory_unlock($1, hashtext($2))", [kind, key]).catch(() => {});
      return result;
    });
  }

  async close(): Promise<void> {
    await this.terminating;
    await this.pool.end();
    await this.leave?.();
  }

  private async checkVersion(): Promise<void> {
    const [server] = await this.query<{ major: number }>(
      "select current_setting('server_version_num')::int / 10000 as major",
    );
    if ((server?.major ?? 0) >= OLDEST_SERVER) return;
    throw new SluiceError("database", `this is Postgres ${server?.major}`, {
      place: this.place,
      remedy: `Use Postgres ${OLDEST_SERVER} or later.`,
    });
  }
}

function placeOf(url: string): string {
  try {
    if (!/^(?:postgres(?:ql)?|socket):/.test(url)) throw new Error("not a Postgres URL");
    const { host, port, database } = new pg.Client({ connectionString: url });
    return `Postgres at ${host}:${port}/${database ?? ""}`;
  } catch {
    // Neither the text nor the parser's error is passed on: both may hold the password.
    throw new SluiceError("usage", "it is not a Postgres URL, or names a certificate that cannot be read", {
      place: "DATABASE_URL",
      remedy: "Write it as postgres://USER:PASSWORD@HOST:5432/DATABASE, with special characters percent-encoded.",
    });
  }
}

/**
 * Reads a table that another of our sessions may have locked. If someone's ALTER waits for that lock, this would queue
 * behind it for ever, in a circle that Postgres cannot see. So it gives up, and the load is tried again.
 */
export function readUnlessLocked<Row extends object>(database: Queryable, sql: string): Promise<Row[]> {
  if (!(database instanceof Database)) return database.query<Row>(sql);
  return database.transaction(async (session) => {
    await session.query("set local lock_timeout = '5s'");
    return session.query<Row>(sql);
  });
}
