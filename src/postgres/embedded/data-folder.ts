import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { SluiceError } from "../../spec/errors.js";
import { MAJOR_VERSION } from "./binaries.js";
import type { Launcher } from "./launcher.js";

/** Not `sluice`: a role's name is first in its search path, and that schema holds Sluice's own tables. */
export const USER = "postgres";

const SETTINGS = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
timezone = 'UTC'
max_wal_size = 2GB
# A failed statement may hold a user's values.
log_min_error_statement = panic
log_error_verbosity = terse
log_checkpoints = off
`;

/** Makes `folder/data` unless it exists. It appears whole or not at all, whenever the process dies. */
export async function ensureDataFolder(folder: string, launcher: Launcher): Promise<void> {
  const data = join(folder, "data");
  if (existsSync(data)) return checkVersion(data);

  for (const name of readdirSync(folder).filter((each) => each.startsWith("new-"))) discard(join(folder, name));
  const draft = mkdtempSync(join(folder, "new-"));
  try {
    const password = join(draft, "password");
    writeFileSync(password, randomBytes(24).toString("hex"), { mode: 0o600 });
    launcher.give(draft);
    launcher.give(password);
    await launcher.run("initdb", [
      `--pgdata=${join(draft, "data")}`,
      `--username=${USER}`,
      `--pwfile=${password}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ]);
    appendFileSync(join(draft, "data/postgresql.conf"), SETTINGS);
    renameSync(password, join(folder, "password"));
    renameSync(join(draft, "data"), data);
  } finally {
    discard(draft);
  }
}

function discard(draft: string): void {
  try {
    rmSync(draft, { recursive: true, force: true });
  } catch {
    // The initdb of a killed process may still be writing there. It holds no data.
  }
}

function checkVersion(data: string): void {
  const version = readFileSync(join(data, "PG_VERSION"), "utf8").trim();
  if (version === MAJOR_VERSION) return;
  throw new SluiceError(
    "database",
    `this data folder is from Postgres ${version}, and this Sluice embeds ${MAJOR_VERSION}`,
    {
      place: data,
      remedy: "Use the Sluice that made it, or set SLUICE_HOME to another folder.",
    },
  );
}

export function readPassword(folder: string): string {
  return readFileSync(join(folder, "password"), "utf8");
}
