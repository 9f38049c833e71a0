import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addCheckCommand } from "./commands/check.js";
import { addEvalCommands } from "./commands/eval.js";
import { addExportCommand } from "./commands/export.js";
import { addInspectCommands } from "./commands/inspect.js";
import { addLoadCommands } from "./commands/load.js";
import { addOnboardCommands } from "./commands/onboard.js";
import { addQualityCommand } from "./commands/quality.js";
import { addRecordCommands } from "./commands/records.js";
import { addRevertCommands } from "./commands/revert.js";
import { addReviewCommands } from "./commands/review.js";
import { addRuleCommands } from "./commands/rules.js";
import { addServeCommands } from "./commands/serve.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

const SETTINGS = `
Settings:
  DATABASE_URL   your Postgres, 14 or later; without it, an embedded one
  SLUICE_HOME    for embedded data and raw files (default: ./.sluice)
  SLUICE_MODEL   the default for --model
  SLUICE_TOKEN   the service's token; without it, serve makes one
  SLUICE_RAW_STORE s3://BUCKET/PREFIX, to share raw files between machines
  SLUICE_HASH_KEY  the secret for columns with protect: hash

Exit status: 0 done, 1 failed, 2 wrong usage, 3 waiting for review.`;

export function createProgram(): Command {
  const program = new Command("sluice")
    .description("Messy files in, correct Postgres rows out.")
    .version(version)
    .option("--json", "print one JSON document, and nothing else")
    .option("--verbose", "log to standard error")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .addHelpText("after", SETTINGS)
    .exitOverride();

  addLoadCommands(program);
  addCheckCommand(program);
  addOnboardCommands(program);
  addReviewCommands(program);
  addRuleCommands(program);
  addInspectCommands(program);
  addRecordCommands(program);
  addQualityCommand(program);
  addRevertCommands(program);
  addExportCommand(program);
  addServeCommands(program);
  addEvalCommands(program);
  return program;
}
