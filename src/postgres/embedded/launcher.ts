import { execFile } from "node:child_process";
import { chownSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { SluiceError } from "../../spec/errors.js";

const run = promisify(execFile);

/** Runs Postgres's programs, which refuse to run as root. */
export interface Launcher {
  run(program: "initdb" | "pg_ctl", args: string[]): Promise<string>;
  /** Makes a file or folder the server's own. */
  give(path: string): void;
}

interface Way {
  prefix: string[];
  /** Who owns the server's files, where that is not the present user. */
  owner?: number;
  /** Who is asked for, where no prefix sees to it. */
  user?: number;
}

/** `nobody`. No system user is ever created. */
const NOBODY = 65_534;

/**
 * As root, in order of preference. Containers often forbid the first. The second keeps root's right to enter any
 * folder, which matters below a 0700 home. The third needs no tool, but every folder above must be open to others.
 */
const WAYS_FOR_ROOT: Way[] = [
  { prefix: ["unshare", "--user", "--map-user=1000", "--map-group=1000"] },
  {
    prefix: [
      "setpriv",
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=+dac_override",
      "--ambient-caps=+dac_override",
    ],
    owner: NOBODY,
  },
  { prefix: [], owner: NOBODY, user: NOBODY },
];

/** `folder` is the server's own, inside `home`. */
export async function findLauncher(binaries: string, home: string, folder: string): Promise<Launcher> {
  if (process.getuid?.() !== 0) return launcher({ prefix: [] }, binaries, folder);

  // A data folder keeps the owner that it was made with, which may be the user whom root is helping.
  const owner = statSync(join(folder, "data"), { throwIfNoEntry: false })?.uid;
  const ways = WAYS_FOR_ROOT.filter((way) => owner === undefined || (way.owner ?? 0) === owner);
  const before = [home, folder].map((path) => ({ path, ...statSync(path) }));
  for (const way of ways.length > 0 ? ways : [{ prefix: [], owner, user: owner }]) {
    const candidate = launcher(way, binaries, folder);
    try {
      candidate.give(folder);
      if (way.user !== undefined) candidate.give(home);
      await candidate.run("pg_ctl", ["--version"]);
      return candidate;
    } catch {
      for (const { path, uid, gid } of before) if (statSync(path).uid !== uid) chownSync(path, uid, gid);
    }
  }
  throw new SluiceError("database", "Postgres refuses to run as root, and no other user can reach its files", {
    place: home,
    remedy:
      "Run Sluice as another user, keep Sluice and SLUICE_HOME in folders that others may enter, or set DATABASE_URL.",
  });
}

function launcher({ prefix, owner, user }: Way, binaries: string, folder: string): Launcher {
  return {
    async run(program, args) {
      const [command = "", ...rest] = [...prefix, join(binaries, program), ...args];
      // The user's PG* variables and locale must not shape the server.
      const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C", TZ: "UTC" };
      return (await run(command, rest, { cwd: folder, env, uid: user, gid: user })).stdout;
    },
    give(path) {
      if (owner !== undefined) chownSync(path, owner, owner);
    },
  };
}
