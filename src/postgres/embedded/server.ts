import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { storageError } from "../../spec/storage-error.js";
import { LOCKS } from "../locks.js";
import { findBinaries } from "./binaries.js";
import { ensureDataFolder, readPassword, USER } from "./data-folder.js";
import { isAlive, withFolderLock } from "./folder-lock.js";
import { findLauncher, type Launcher } from "./launcher.js";

export interface EmbeddedServer {
  config: pg.ClientConfig;
  /** The last process to leave stops the server. */
  leave(): Promise<void>;
}

/** Long enough for recovery after a crash. */
const PATIENCE_SECONDS = 240;
const MOST_STARTS = 4;

/** Joins the server in `home`, creating and starting it if need be. */
export async function joinEmbeddedServer(home: string): Promise<EmbeddedServer> {
  const folder = join(home, "postgres");
  const data = join(folder, "data");
  let found: Promise<Launcher> | undefined;
  const launcher = () => {
    found ??= findLauncher(findBinaries(), home, folder);
    return found;
  };

  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { config, presence } = await withFolderLock(join(folder, "lock"), () => connect(folder, launcher));
    const leave = () =>
      withFolderLock(join(folder, "lock"), async () => {
        const alone = await isAlone(presence);
        await presence.end();
        if (alone)
          await (await launcher()).run("pg_ctl", ["stop", "-D", data, "-m", "fast", "-t", `${PATIENCE_SECONDS}`]);
      });
    return { config, leave };
  } catch (cause) {
    throw storageError(cause, home) ?? startError(cause, folder);
  }
}

/** A shared lock on a connection of its own is each process's sign of life, which even SIGKILL takes back. */
async function connect(folder: string, launcher: () => Promise<Launcher>) {
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  for (let starts = 0; ; await sleep(50)) {
    try {
      if (!runningServer(folder)) {
        starts++;
        await start(folder, await launcher());
      }
      const server = runningServer(folder);
      if (!server?.ready) throw new Error("the server is not ready");
      const config = {
        host: "127.0.0.1",
        port: server.port,
        user: USER,
        password: readPassword(folder),
        database: "postgres",
        ssl: false,
      };
      const presence = new pg.Client(config);
      presence.on("error", () => {});
      await presence.connect();
      await presence.query("select pg_advisory_lock_shared($1, 0)", [LOCKS.presence]);
      return { config, presence };
    } catch (error) {
      // A server that a killed process was starting or stopping needs a moment to get there.
      const waiting = runningServer(folder)?.ready === false && Date.now() < deadline;
      if (error instanceof SluiceError || (!waiting && ++starts > MOST_STARTS * 2)) throw error;
    }
  }
}

async function isAlone(presence: pg.Client): Promise<boolean> {
  try {
    // A session's own shared lock does not stand in the way of its exclusive one.
    const { rows } = await presence.query("select pg_try_advisory_lock($1, 0) as alone", [LOCKS.presence]);
    await presence.query("select pg_advisory_unlock_all()");
    return rows[0].alone;
  } catch {
    return false;
  }
}

function runningServer(folder: string): { port: number; ready: boolean } | null {
  let lines: string[];
  try {
    lines = readFileSync(join(folder, "data/postmaster.pid"), "utf8").split("\n");
  } catch {
    return null;
  }
  const pid = Number(lines[0]);
  if (pid > 0 && isAlive(pid) && isPostgres(pid))
    return { port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
  // After a reboot or in a new container, the id may belong to another program, and Postgres would not start.
  if (pid > 0 && isAlive(pid)) rmSync(join(folder, "data/postmaster.pid"), { force: true });
  return null;
}

function isPostgres(pid: number): boolean {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("postgres");
  } catch {
    return true;
  }
}

async function start(folder: string, launcher: Launcher): Promise<void> {
  await ensureDataFolder(folder, launcher);
  const log = join(folder, "log");
  rmSync(log, { force: true });
  await launcher.run("pg_ctl", [
    "start",
    "-D",
    join(folder, "data"),
    "-l",
    log,
    "-t",
    `${PATIENCE_SECONDS}`,
    "-o",
    `-p ${await freePort()}`,
  ]);
}

function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().on("error", reject);
    probe.listen(0, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

function startError(cause: unknown, folder: string): SluiceError {
  if (cause instanceof SluiceError) return cause;
  let said = messageOf(cause);
  try {
    said += readFileSync(join(folder, "log"), "utf8");
  } catch {
    // It failed before the server ran.
  }
  const full = said.includes("No space left on device");
  const reason = /(?:FATAL|PANIC|error): +(.*)/.exec(said)?.[1] ?? said.split("\n")[0];
  return new SluiceError(
    full ? "storage" : "database",
    full ? "the disk is full" : `the embedded Postgres did not start: ${reason}`,
    {
      place: folder,
      remedy: full
        ? "Free some space, or set SLUICE_HOME to another disk."
        : "See its log in that folder, or set DATABASE_URL.",
      cause,
    },
  );
}
