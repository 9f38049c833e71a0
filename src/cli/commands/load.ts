import type { Command } from "commander";
import { isPipelinePath } from "../../spec/pipeline-path.js";
import type { Report } from "../../spec/report.js";
import { act, exitOf, type Output } from "../action.js";
import { optionsOf, withAnswers, withGate, withMode, withModel, withReading } from "../flags.js";
import { renderReport } from "../render/report.js";

export const outputOf = (report: Report): Output => ({
  json: report,
  text: () => renderReport(report),
  exit: exitOf(report.status),
});

const withRunFlags = (command: Command) =>
  withReading(
    withModel(withAnswers(withMode(withGate(command).option("--force", "load content even if it was loaded before")))),
  );

export function addLoadCommands(program: Command): void {
  withRunFlags(
    program
      .command("load")
      .description("load files into a table, which is created if there is none")
      .argument("<files...>", "files, https:// or s3:// addresses, or - for standard input")
      .option("--table <name>", "default: each file's name"),
  ).action((files: string[], flags, command) =>
    act(command, async ({ sluice }) => outputOf(await sluice.load(files, optionsOf(flags)))),
  );

  withRunFlags(
    program
      .command("run")
      .description("run pipelines over what is new in their sources")
      .argument("<pipeline>", "a pipeline file")
      .argument("[more...]", "more pipeline files (.yaml or .yml), or else data files in place of its source")
      .option("--from <value>", "backfill from this cursor value; the watermark stays")
      .option("--to <value>", "backfill up to just before this one")
      .option("--watermark <value>", "go on from this cursor value, in place of the stored one"),
  ).action((pipeline: string, more: string[], flags, command) =>
    act(command, async ({ sluice }) => {
      const files = more.filter((path) => !isPipelinePath(path));
      return outputOf(await sluice.run([pipeline, ...more.filter(isPipelinePath)], { ...optionsOf(flags), files }));
    }),
  );
}
