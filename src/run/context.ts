import { resolve } from "node:path";
import type { openModels } from "../agents/models.js";
import type { Database } from "../postgres/database.js";
import { interruption } from "../spec/errors.js";
import type { RunEvent } from "../spec/report.js";
import { ensureHome, RawFiles } from "../store/raw-files.js";

export interface Logger {
  debug(details: object, message: string): void;
}

export type ModelTap = NonNullable<Parameters<typeof openModels>[0]["tap"]>;

export interface SluiceOptions {
  /** Default: `DATABASE_URL`, and without that the embedded Postgres. */
  databaseUrl?: string;
  /** For embedded data and raw files. Default: `SLUICE_HOME`, or `./.sluice`. */
  home?: string;
  /** `s3://bucket/prefix`, to share raw files between machines. Default: `SLUICE_RAW_STORE`. */
  rawStore?: string;
  /** Where settings, keys and `${REFERENCES}` are looked up. Default: `process.env`. */
  env?: Record<string, string | undefined>;
  onEvent?(event: RunEvent): void;
  /** Aborting it rolls back what is under way, and fails every operation from then on. */
  signal?: AbortSignal;
  /** Such as pino's. */
  logger?: Logger;
}

/** With what is not for users. */
export interface ContextOptions extends SluiceOptions {
  /** For evals: it watches, records or replays every model call. */
  modelTap?: ModelTap;
}

/** What all operations share. The database is opened when one first needs it. */
export class Context {
  readonly env: Record<string, string | undefined>;
  readonly home: string;
  readonly raw: RawFiles;
  private opening: Promise<Database> | undefined;
  private opened: Database | undefined;

  constructor(
    readonly options: ContextOptions,
    raw?: RawFiles,
  ) {
    this.env = options.env ?? process.env;
    this.home = resolve(options.home || this.env.SLUICE_HOME || ".sluice");
    const { rawStore = this.env.SLUICE_RAW_STORE, signal } = options;
    const openShared = rawStore
      ? async () => (await import("./open-raw-store.js")).openRawStore(rawStore, { env: this.env, signal })
      : undefined;
    this.raw = raw ?? new RawFiles(this.home, openShared);
  }

  database(): Promise<Database> {
    this.opening ??= this.open().catch((error) => {
      this.opening = undefined;
      throw error;
    });
    return this.opening;
  }

  /** For one of several runs at once: the same database and signal, and a listener of its own. It is not to be closed. */
  listening(onEvent: SluiceOptions["onEvent"]): Context {
    const context = new Context({ ...this.options, onEvent }, this.raw);
    context.opening = this.database();
    return context;
  }

  checkRunning(): void {
    if (this.options.signal?.aborted) throw interruption();
  }

  async close(): Promise<void> {
    this.options.signal?.removeEventListener("abort", this.interrupt);
    const opening = this.opening;
    this.opening = undefined;
    await this.raw.close();
    await (await opening?.catch(() => undefined))?.close();
  }

  private readonly interrupt = () => this.opened?.interrupt(interruption());

  private async open(): Promise<Database> {
    this.checkRunning();
    // A wrong address is said at the start, and not at the first file. This makes no request.
    await this.raw.shared();
    const [{ Database }, { migrate }] = await Promise.all([
      import("../postgres/database.js"),
      import("../store/migrate.js"),
    ]);
    const url = this.options.databaseUrl || this.env.DATABASE_URL;
    if (!url) await ensureHome(this.home);
    const database = await Database.open(url, this.home);
    this.opened = database;
    this.options.signal?.addEventListener("abort", this.interrupt);
    try {
      this.checkRunning();
      await migrate(database);
    } catch (error) {
      await database.close();
      throw error;
    }
    this.options.logger?.debug({ database: database.place }, "connected");
    return database;
  }
}

/** In UTC, in plain spelling. */
export const plainMoment = (date: Date) => date.toISOString().slice(0, 19).replace("T", " ");

/** The core has no clock of its own. */
export const now = () => plainMoment(new Date());
