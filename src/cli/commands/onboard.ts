import type { Command } from "commander";
import type { OnboardOptions } from "../../run/study/onboard.js";
import { SluiceError } from "../../spec/errors.js";
import { noCost } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { act, EXIT, exitOf, hasTerminal } from "../action.js";
import { optionsOf, withAnswers, withMaxHeld, withMode, withModel, withReading, withTarget } from "../flags.js";
import { renderFix, renderOnboarding } from "../render/onboard.js";
import { renderReport } from "../render/report.js";
import { renderSuggestions } from "../render/rules.js";
import { printable } from "../render/terminal.js";

export function addOnboardCommands(program: Command): void {
  const onboard = program
    .command("onboard")
    .description("propose a mapping, ask what is open, and write a pipeline file; loads nothing")
    .argument("<files...>", "data files, or an https:// or s3:// address; or first a pipeline file, to write into")
    .option("--instructions <text>", "for the mapping agent, in your own words; needs a model")
    .option("--suggest-rules", "also propose rules, and queue them for review")
    .option("--say <text>", "with that: what is true of good rows, in your own words; needs a model")
    .option("-o, --output <file>", "default: that pipeline file, or the table's name with .yaml; - to print it")
    .option("--force", "overwrite that file");
  withReading(withModel(withAnswers(withMode(withTarget(withMaxHeld(onboard)))))).action(
    (files: string[], flags, command) =>
      act(command, async ({ sluice }) => {
        const dialogue = hasTerminal() && !flags.yes ? (await import("../dialogue.js")).terminalDialogue : {};
        const result = await sluice.onboard(files, {
          ...optionsOf<OnboardOptions>(flags),
          ...dialogue,
          output: flags.output === "-" ? null : flags.output,
        });
        return {
          json: result,
          text: () => [
            ...renderOnboarding(result),
            ...(result.suggested ? ["", ...renderSuggestions({ ...result.suggested, cost: noCost() })] : []),
          ],
          exit: result.status === "waiting" ? EXIT.waiting : EXIT.ok,
        };
      }),
  );

  program
    .command("fix")
    .description("mend held rows by example: correct two or three values, and Sluice finds the steps")
    .argument("<column>", "the target column that holds them")
    .argument(
      "[values...]",
      "in pairs: a held value, then what it should be; put -- before a negative one; default: ask",
    )
    .option("--run <id>", "only the held rows of this run")
    .option("--pipeline <name>", "only those of this pipeline; default: the latest that holds one of the values")
    .option("-y, --yes", "accept the steps, and load the rows")
    .action((column: string, values: string[], flags, command) =>
      act(command, async ({ sluice, json }) => {
        if (values.length % 2 === 1)
          throw new SluiceError("usage", "the values must come in pairs", {
            remedy: 'As in: sluice fix weight "12 kg" 12 "7.5 kg" 7.5',
          });
        const corrections = values.flatMap((input, n) => (n % 2 === 0 ? { input, output: values[n + 1] ?? "" } : []));
        const asks = hasTerminal() && !flags.yes && !json;
        const dialogue = asks ? await import("../dialogue.js") : undefined;
        const result = await sluice.fix(column, corrections, {
          run: flags.run,
          pipeline: flags.pipeline,
          accept: dialogue?.terminalDialogue.confirmFix ?? flags.yes,
          correct: dialogue && ((_, held) => dialogue.askCorrections(held)),
        });
        const end = result.report
          ? renderReport(result.report)
          : [`Nothing was changed.${asks ? "" : " Add --yes to accept the steps and load the rows."}`];
        return {
          json: result,
          text: () => [...(asks ? [] : [...renderFix(result), ""]), ...end],
          exit: result.report ? exitOf(result.report.status) : EXIT.ok,
        };
      }),
    );

  program
    .command("pipeline")
    .description("work with pipeline files")
    .command("export")
    .description(
      "write the learnt mappings and rules into a pipeline's file, or print a file for a table that `load` fills",
    )
    .argument("<file|name>")
    .action((name: string, _, command) =>
      act(command, async ({ sluice }) => {
        const result = await sluice.exportPipeline(name);
        return {
          json: result,
          text: () => [
            result.path === null
              ? result.pipeline.trimEnd()
              : `Wrote ${count(result.mappings, "mapping")}${result.rules > 0 ? ` and ${count(result.rules, "rule")}` : ""} into ${printable(result.path)}.`,
          ],
        };
      }),
    );
}
