// A throwaway server: the embedded one, or one from the programs in the folder POSTGRES_BIN.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { findLauncher } from "../../dist/postgres/embedded/launcher.js";
import { joinEmbeddedServer } from "../../dist/postgres/embedded/server.js";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function startServer(folder) {
  if (!process.env.POSTGRES_BIN) return joinEmbeddedServer(folder);
  mkdirSync(folder);
  const launcher = await findLauncher(process.env.POSTGRES_BIN, dirname(folder), folder);
  const config = {
    host: "127.0.0.1",
    port: await freePort(),
    user: "postgres",
    password: randomBytes(24).toString("hex"),
  };
  const [data, password] = [`--pgdata=${join(folder, "data")}`, join(folder, "password")];
  writeFileSync(password, config.password, { mode: 0o600 });
  launcher.give(password);
  await launcher.run("initdb", [
    data,
    "--username=postgres",
    `--pwfile=${password}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
  ]);
  const settings = `-p ${config.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c max_wal_size=2GB`;
  await launcher.run("pg_ctl", ["start", data, `--log=${join(folder, "log")}`, `--options=${settings}`]);
  return { config, leave: () => launcher.run("pg_ctl", ["stop", data, "--mode=immediate"]) };
}
