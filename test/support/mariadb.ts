// A real MariaDB on loopback, for one test file. Where none is installed, `hasMariadb` is false.
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import mysql from "mysql2/promise";
import { onTestFinished } from "vitest";

const find = (name) =>
  [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"].map((folder) => join(folder, name)).find(existsSync);
const [SERVER, INSTALLER] = [find("mariadbd"), find("mariadb-install-db")];

export const hasMariadb = SERVER !== undefined && INSTALLER !== undefined;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `options` are further arguments for the server. */
export async function startMariadb(options = []) {
  const folder = mkdtempSync(join(tmpdir(), "sluice-mariadb-"));
  const socketPath = join(folder, "socket");
  const common = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    "--innodb-log-file-size=8M",
    "--innodb-buffer-pool-size=32M",
    "--innodb-flush-log-at-trx-commit=0",
    ...(process.getuid?.() === 0 ? ["--user=root"] : []),
  ];
  await promisify(execFile)(INSTALLER, [...common, "--skip-test-db", "--auth-root-authentication-method=normal"]);
  const port = await freePort();
  const network = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${socketPath}`, "--skip-name-resolve"];
  const server = spawn(SERVER, [...common, ...network, ...options], { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(server, "exit");
  let log = "";
  server.stderr.on("data", (text) => (log += text));

  const connect = () =>
    mysql.createConnection({ socketPath, user: "root", multipleStatements: true, charset: "utf8mb4" });
  let root = null;
  while (!root) {
    if (server.exitCode !== null) throw new Error(`MariaDB did not start:\n${log}`);
    root = await connect().catch(() => sleep(50, null));
  }
  const password = randomUUID();
  await root.query(`create user reader identified by '${password}'`);
  // A reader that leaves this as it is loses rows.
  await root.query("set global sql_select_limit = 1");

  return {
    port,
    password,
    socketPath,
    /** A database of the test's own, in which `ddl` has run. Its URL is that of a user who may only read. */
    async database(ddl) {
      const name = `test_${randomUUID().replaceAll("-", "")}`;
      const connection = await connect();
      onTestFinished(() => connection.end());
      await connection.query(
        `create database ${name} character set utf8mb4; grant select on ${name}.* to reader; use ${name};
         set sql_mode = '', time_zone = '+00:00', sql_select_limit = 1000000; ${ddl}`,
      );
      const sql = async (statement) => (await connection.query(statement))[0];
      return { url: `mysql://reader:${password}@127.0.0.1:${port}/${name}`, sql };
    },
    async stop() {
      await root.end();
      server.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
