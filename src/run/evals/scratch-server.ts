import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { joinEmbeddedServer } from "../../postgres/embedded/server.js";

export interface ScratchPlace {
  databaseUrl: string;
  home: string;
}

export interface ScratchServer {
  /** Lends an empty database and home. Its user may do nothing outside that database. */
  lend<T>(work: (place: ScratchPlace) => Promise<T>): Promise<T>;
  /** Stops the server and removes all that it held. */
  close(): Promise<void>;
}

/** An embedded Postgres in a temporary folder, which no setting of the user's can redirect. */
export async function startScratchServer(): Promise<ScratchServer> {
  const folder = await mkdtemp(join(tmpdir(), "sluice-eval-"));
  const remove = () => rm(folder, { recursive: true, force: true });
  const { config, leave } = await joinEmbeddedServer(folder).catch(async (error) => {
    await remove();
    throw error;
  });
  const admin = new pg.Client(config).on("error", () => {});
  const close = async () => {
    await admin.end();
    await leave();
    await remove();
  };

  const password = randomBytes(16).toString("hex");
  try {
    await admin.connect();
    await admin.query("alter system set fsync = off");
    await admin.query("select pg_reload_conf()");
    await admin.query(`create role eval login password '${password}'; alter role eval set timezone = 'UTC'`);
  } catch (error) {
    await close();
    throw error;
  }

  let lent = 0;
  return {
    close,
    async lend(work) {
      const name = `case_${++lent}`;
      await admin.query(`create database ${name} owner eval`);
      try {
        const databaseUrl = `postgres://eval:${password}@${config.host}:${config.port}/${name}?sslmode=disable`;
        return await work({ databaseUrl, home: join(folder, name) });
      } finally {
        await admin.query(`drop database ${name} with (force)`);
      }
    },
  };
}
