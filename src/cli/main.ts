#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { CommanderError } from "commander";
import { codeOf, SluiceError } from "../spec/errors.js";
import { EXIT, fail } from "./action.js";
import { createProgram } from "./program.js";

// Left alone, V8 lets garbage grow to four times what is in use, and a file whose rows are all held makes plenty.
// Not at once: after any change of flags, Node compiles its own modules anew as they are loaded.
setTimeout(() => setFlagsFromString("--heap-growing-percent=75"), 1500).unref();

const program = createProgram();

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
