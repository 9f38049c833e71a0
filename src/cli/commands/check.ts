import type { Command } from "commander";
import type { CheckResult } from "../../run/check-pipeline.js";
import { count } from "../../spec/words.js";
import { act, exitOf } from "../action.js";
import { paint, printable } from "../render/terminal.js";

function renderChecks({ pipelines }: CheckResult): string[] {
  const failed = pipelines.flatMap(({ checks }) => checks.filter(({ ok }) => !ok)).length;
  return [
    ...pipelines.flatMap(({ pipeline, checks }) => [
      paint("bold", printable(pipeline)),
      ...checks.map(
        ({ name, ok, message }) =>
          `  ${name.padEnd(8)}  ${ok ? paint("green", "ok    ") : paint("red", "failed")}  ${printable(message)}`,
      ),
      "",
    ]),
    paint("bold", failed === 0 ? "All is ready for a run." : `${count(failed, "check")} failed.`),
  ];
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("test a pipeline's settings, source, database and tables; loads nothing")
    .argument("<pipelines...>", "pipeline files")
    .action((pipelines: string[], _flags, command) =>
      act(command, async ({ sluice }) => {
        const result = await sluice.check(pipelines);
        return { json: result, text: () => renderChecks(result), exit: exitOf(result.status) };
      }),
    );
}
