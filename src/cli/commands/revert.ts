import type { Command } from "commander";
import type { UndoResult } from "../../run/revert/undo.js";
import { SluiceError } from "../../spec/errors.js";
import { shortId } from "../../spec/report.js";
import { count, list } from "../../spec/words.js";
import { act, hasTerminal } from "../action.js";
import { optionsOf, toNumber, withAnswers, withGate, withModel, withReading } from "../flags.js";
import { renderExplanation } from "../render/explain.js";
import { number, printable } from "../render/terminal.js";
import { outputOf } from "./load.js";

export function addRevertCommands(program: Command): void {
  program
    .command("explain")
    .description("show where a row came from: file, line, raw cells, mapping and approval")
    .argument("<table>")
    .argument("<key...>", "the values of the table's key, or COLUMN=VALUE")
    .action((table: string, key: string[], _, command) =>
      act(command, async ({ sluice }) => {
        const explanation = await sluice.explain(table, key);
        return { json: explanation, text: () => renderExplanation(explanation) };
      }),
    );

  const replay = program
    .command("replay")
    .description("take a run's kept input through today's mapping, in place of the earlier result")
    .argument("<run>")
    .option("--pipeline <file>", "default: the run's own pipeline file, as it reads today");
  withReading(withModel(withAnswers(withGate(replay)))).action((run: string, flags, command) =>
    act(command, async ({ sluice }) => outputOf(await sluice.replay(run, optionsOf(flags)))),
  );

  program
    .command("undo")
    .description("put the table back as it was before a run")
    .argument("<run>")
    .option("--dry-run", "say what it would do, and change nothing")
    .option("-y, --yes", "do not ask")
    .action((run: string, { yes, dryRun }, command) =>
      act(command, async ({ sluice }) => {
        if (!yes && !dryRun) await confirmed(async () => undoLines(await sluice.undo(run, { dryRun: true })).join(" "));
        const result = await sluice.undo(run, { dryRun });
        const again = "A file that stays in a pipeline's source loads again at its next run: correct or remove it.";
        return { json: result, text: () => [...undoLines(result), ...(dryRun ? [] : [again])] };
      }),
    );

  program
    .command("prune")
    .description("remove raw files, held rows and undo data whose time is up")
    .option("--older-than <days>", "in place of each pipeline's retainDays (default: 30)", toNumber)
    .option("--run <id>", "purge this run's data now, even under an open question")
    .option("-y, --yes", "do not ask")
    .action(({ yes, ...flags }, command) =>
      act(command, async ({ sluice }) => {
        if (!yes && hasTerminal() && (flags.run !== undefined || flags.olderThan !== undefined))
          await confirmed(async () => "Their held rows will be gone, and they can no longer be replayed or undone.");
        const result = await sluice.prune(flags);
        const removed = [
          `${count(result.rawFiles, "raw file")} (${number(Math.ceil(result.rawBytes / 1024))} KB)`,
          count(result.heldRows, "held row"),
          count(result.undoRows, "row of undo data", "rows of undo data"),
        ];
        const shared = `${count(result.sharedFiles, "raw file stays", "raw files stay")}, since another run has the same content. It goes with that run's data: see sluice runs, and prune that run too.`;
        const text = () =>
          result.files + result.rawFiles === 0
            ? ["Nothing is due."]
            : [`Removed ${list(removed)}.`, ...(result.sharedFiles > 0 ? [shared] : [])];
        return { json: result, text };
      }),
    );
}

async function confirmed(consequence: () => Promise<string>): Promise<void> {
  const message = await consequence();
  if (!hasTerminal())
    throw new SluiceError("usage", `${message} There is no terminal to ask on`, { remedy: "Add --yes." });
  const { confirm } = await import("../dialogue.js");
  if (!(await confirm(`${message} Go on?`)))
    throw new SluiceError("usage", "cancelled", { remedy: "Nothing was changed." });
}

function undoLines({ run, tables, dryRun }: UndoResult): string[] {
  return tables.map(({ table, removed, restored }) => {
    const [from, back] = [`${count(removed, "row")} from ${printable(table)}`, `${number(restored)} back`];
    return dryRun
      ? `Undoing run ${shortId(run)} would remove ${from}, and put ${back}.`
      : `Run ${shortId(run)} is undone: removed ${from}, and put ${back}.`;
  });
}
