// Which pipeline files are at hand for rows that load outside a run of one, as after an answer. The database knows a
// path too, but whoever can write to it must not be able to choose what this machine starts.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "../spec/errors.js";
import type { RunReport } from "../spec/run-report.js";
import { storageError } from "../spec/storage-error.js";
import { ensureHome } from "../store/raw-files.js";
import { hashOf } from "../store/rows.js";
import type { Context } from "./context.js";

const noteOf = ({ home }: Context, database: string, name: string) => join(home, "commands", hashOf([database, name]));

/** For a pipeline file with a command, when it is run. */
export async function noteCommandFile(context: Context, name: string, path: string): Promise<void> {
  const note = noteOf(context, (await context.database()).place, name);
  await ensureHome(context.home);
  try {
    await mkdir(dirname(note), { recursive: true, mode: 0o700 });
    await writeFile(note, resolve(path));
  } catch (error) {
    throw storageError(error, context.home) ?? error;
  }
}

/** Starts the commands of the report's pipelines whose files have been run from here, as these files read today. */
export async function runCommandsAtHand(context: Context, given: RunReport): Promise<RunReport> {
  let report = given;
  for (const name of new Set(given.files.map(({ pipeline }) => pipeline))) {
    const path = await readFile(noteOf(context, given.database, name), "utf8").catch(() => null);
    if (path === null) continue;
    const [{ hasSucceeded, runCommand }, { openPipeline }] = await Promise.all([
      import("./command.js"),
      import("./open-pipeline.js"),
    ]);
    if (!hasSucceeded(given)) break;
    const open = await openPipeline(context, path).catch((error) => {
      report.warnings.push(`The command of ${name} is left to its next run. ${messageOf(error)}`);
    });
    if (open?.pipeline.name === name) report = await runCommand(context, open, report);
  }
  return report;
}
