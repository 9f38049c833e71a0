#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { codeOf, SluiceError } from "../spec/errors.js";
import { EXIT, fail } from "./action.js";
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

// A reader such as `head` may stop early. The work then ends as usual, so that the embedded server is stopped.
process.stdout.on("error", (error) => {
  if (codeOf(error) === "EPIPE") return;
  process.stderr.write(`sluice: standard output cannot be written (${codeOf(error)}).\n`);
  process.once("exit", () => {
    process.exitCode = EXIT.failed;
  });
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  const json = process.argv.includes("--json");
  if (error.code === "commander.help" && !json) process.exitCode = error.exitCode && EXIT.usage;
  else if (error.exitCode !== 0) {
    const problem =
      error.code === "commander.help"
        ? "no command was given"
        : error.message.replace(/^error: /, "").replaceAll("\n", " ");
    const command = program.commands.find((each) => each.name() === program.args[0])?.name();
    await fail(
      new SluiceError("usage", problem, { remedy: `See: sluice ${command ? `${command} ` : ""}--help` }),
      json,
    );
  }
}
