import type { Command } from "commander";
import type { Changed } from "../../run/review/change-answer.js";
import type { ReviewResult } from "../../run/review/review.js";
import { count, quote } from "../../spec/words.js";
import { act, exitOf, type Output } from "../action.js";
import { renderReport } from "../render/report.js";
import { renderAnswers, renderQuestion, renderQueue } from "../render/review.js";
import { nextLines, printable } from "../render/terminal.js";

function outputOf(result: ReviewResult): Output {
  const { question, report, stillOpen, changed, replay } = result;
  const said =
    question.answer === null
      ? `Question ${question.id} is rejected.`
      : `Question ${question.id} is answered with ${quote(question.answer)}.`;
  const rest =
    stillOpen > 0
      ? [`Its file waits on ${count(stillOpen, "more question")}.`, ...nextLines([["sluice review list", "see them"]])]
      : [];
  return {
    json: result,
    text: () => [
      printable(said),
      ...(changed ? changeLines(changed) : []),
      ...(report ? ["", ...renderReport(report)] : rest),
      ...(replay ? replayLines(replay) : []),
    ],
    exit: report ? exitOf(report.status) : 0,
  };
}

const replayLines = (runs: string[]) => [
  "",
  `${count(runs.length, "run")} may have loaded a document with the same mistake.`,
  ...nextLines(runs.map((run) => [`sluice replay ${run.slice(0, 8)}`, "read its documents anew"])),
];

function changeLines({ from, replay }: Changed): string[] {
  const said = `It was ${quote(from)}. Later files go by the new answer, unless a flag or the pipeline file says otherwise.`;
  if (replay.length === 0) return [printable(said)];
  return [
    printable(said),
    `No loaded row has changed, and ${count(replay.length, "run")} may have gone by the old answer.`,
    ...nextLines(replay.map((run) => [`sluice replay ${run.slice(0, 8)}`, "load its rows anew"])),
  ];
}

export function addReviewCommands(program: Command): void {
  const review = program.command("review").description("see and answer Sluice's questions");
  review
    .command("list", { isDefault: true })
    .description("the open questions, largest first")
    .option("--answered", "past answers instead, the newest first")
    .action(({ answered }, command) =>
      act(command, async ({ sluice }) => {
        const items = await sluice.review.list({ answered });
        return { json: items, text: () => (answered ? renderAnswers(items) : renderQueue(items)) };
      }),
    );
  review
    .command("show <id>")
    .description("a question with its evidence")
    .action((id: string, _, command) =>
      act(command, async ({ sluice }) => {
        const item = await sluice.review.show(id);
        return { json: item, text: () => renderQuestion(item) };
      }),
    );
  review
    .command("accept <id>")
    .description("take the suggestion, and load what waited")
    .action((id: string, _, command) => act(command, async ({ sluice }) => outputOf(await sluice.review.accept(id))));
  review
    .command("answer <id> <value...>")
    .description("answer, and load what waited; for a document, give FIELD=VALUE for each field to correct")
    .option("--change", "in place of an earlier answer; it names the runs to replay")
    .action((id: string, values: string[], flags, command) =>
      act(command, async ({ sluice }) => outputOf(await sluice.review.answer(id, values.join("\n"), flags))),
    );
  review
    .command("reject <id>")
    .description("say no: to the suggestion, the value or the file")
    .action((id: string, _, command) => act(command, async ({ sluice }) => outputOf(await sluice.review.reject(id))));
}
