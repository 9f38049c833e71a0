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

/** The commands by job, each with one line. Its own help has the full description. */
const JOBS: Record<string, Record<string, string>> = {
  "Load:": {
    load: "load files into a table, new or existing",
    onboard: "map a new source, and write its pipeline file",
    run: "load what is new in a pipeline's source",
    check: "test a pipeline's settings and connections",
    pipeline: "write what was learnt into a pipeline file",
  },
  "Deal with what did not load:": {
    review: "see and answer Sluice's questions",
    held: "show the held rows, and why",
    fix: "mend held rows by example",
    dismiss: "give up on held rows",
  },
  "Look back, and take back:": {
    runs: "show past runs",
    explain: "show where a row came from",
    quality: "show a pipeline's score, volume and freshness",
    costs: "show what models have cost",
    undo: "put the table back as it was before a run",
    replay: "take a run's input through today's mapping",
    prune: "remove raw files, held rows and undo data",
  },
  "Study a file; nothing is loaded:": {
    read: "show it as Sluice reads it",
    infer: "show the table that it would make",
    map: "show how its columns map onto a target",
    flag: "show the cells that are probably wrong",
    rules: "propose, list and drop data quality rules",
  },
  "Get rows out:": {
    sql: "run a statement on the database in use",
    export: "write rows as CSV, JSON Lines, XLSX or Parquet",
  },
  "Run as a service:": {
    serve: "run the web page, the API, drop folders and schedules",
    worker: "take runs that a service has queued",
    mcp: "serve MCP on standard input and output",
  },
  "Measure:": { eval: "score the agents on labelled cases" },
};

function groupByJob(program: Command): void {
  const listed = Object.entries(JOBS).flatMap(([job, commands]) =>
    Object.entries(commands).flatMap(
      ([name, summary]) =>
        program.commands
          .find((command) => command.name() === name)
          ?.helpGroup(job)
          .summary(summary) ?? [],
    ),
  );
  // Commander lists commands in the order in which they were added.
  (program.commands as Command[]).sort((a, b) => listed.indexOf(a) - listed.indexOf(b));
  program.commandsGroup("Help:").helpCommand("help [command]", "show a command's arguments and flags");
  program.configureHelp({ subcommandTerm: (command) => command.name() });
}

const SETTINGS = `
Settings:
  DATABASE_URL      your Postgres, 14 or later; without it, an embedded one
  SLUICE_HOME       for embedded data and raw files (default: ./.sluice)
  SLUICE_MODEL      the default for --model
  SLUICE_TOKEN      the service's token; without it, serve makes one
  SLUICE_RAW_STORE  s3://BUCKET/PREFIX, to share raw files between machines
  SLUICE_HASH_KEY   the secret for columns with protect: hash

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
  groupByJob(program);
  return program;
}
