import { Logger, runMigrations } from "graphile-worker";
import pg from "pg";
import type { Database } from "../../postgres/database.js";
import { databaseError } from "../../postgres/database-error.js";
import { LOCKS } from "../../postgres/locks.js";
import { remoteKindOf } from "../../spec/pipeline.js";
import { QUEUE_SCHEMA } from "../../store/queue.js";
import { Context, type SluiceOptions } from "../context.js";
import { DropFolder } from "./drop-folder.js";
import type { Feeder } from "./ordering.js";
import { RemoteSource } from "./remote-source.js";
import { readServedPipelines, type ServedPipeline } from "./served-pipeline.js";
import { Turns } from "./turns.js";

/** Each run holds a few connections, and fifty tables may be due at the same hour. */
const SCHEDULED_AT_ONCE = 4;

/** Such as pino's. Nothing that is logged quotes a cell or a secret. */
export type Log = Record<"debug" | "info" | "warn" | "error", (details: object, message: string) => void>;

export interface ServiceOptions extends Omit<SluiceOptions, "logger" | "onEvent"> {
  /** The paths of pipeline files. */
  pipelines: string[];
  log: Log;
}

/** What the API, the MCP server, the workers and the drop folders of one process share. */
export class Service {
  /** Those whose files this process has, by name. */
  readonly served = new Map<string, ServedPipeline>();
  /** Their drop folders and remote sources. */
  readonly feeders = new Map<string, Feeder>();
  /** For graphile-worker. It has a pool of its own, which outlives an interruption, so that a job can be given back. */
  readonly queue: { pgPool: pg.Pool; schema: string; logger: Logger };
  private readonly turns = new Turns(SCHEDULED_AT_ONCE);

  private constructor(
    readonly context: Context,
    readonly database: Database,
    readonly log: Log,
  ) {
    const pgPool = new pg.Pool({ ...database.config, application_name: "sluice", connectionTimeoutMillis: 15_000 });
    // A lost connection also fails the query in hand, which is where it is reported.
    pgPool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
    const logger = new Logger(() => (_, message) => log.debug({}, message));
    this.queue = { pgPool, schema: QUEUE_SCHEMA, logger };
  }

  static async open({ pipelines, log, ...options }: ServiceOptions): Promise<Service> {
    const context = new Context({ ...options, logger: log });
    const service = new Service(context, await context.database(), log);
    try {
      await service.database.locked(LOCKS.migration, QUEUE_SCHEMA, () =>
        runMigrations(service.queue).catch((error) => {
          throw databaseError(error, service.database.place);
        }),
      );
      for (const served of await readServedPipelines(context, pipelines)) service.add(served);
      return service;
    } catch (error) {
      await service.close();
      throw error;
    }
  }

  isUp(): Promise<boolean> {
    return this.database.query("select").then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    await this.queue.pgPool.end();
    await this.context.close();
  }

  private add(served: ServedPipeline): void {
    const { name } = served.version.pipeline;
    this.served.set(name, served);
    if (served.patterns.length > 0) this.feeders.set(name, new DropFolder(this, served));
    if (remoteKindOf(served.pipeline)) this.feeders.set(name, new RemoteSource(this, served, this.turns));
  }
}
