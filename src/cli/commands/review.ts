import type { Command } from "commander";
import type { ReviewResult } from "../../run/review/review.js";
import { count, quote } from "../../spec/words.js";
import { act, exitOf, type Output } from "../action.js";
import { renderReport } from "../render/report.js";
import { renderQuestion, renderQueue } from "../render/review.js";
import { nextLines, printable } from "../render/terminal.js";

function outputOf(result: ReviewResult): Output {
  const { question, report, stillOpen } = result;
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
    text: () => [printable(said), ...(report ? ["", ...renderReport(report)] : rest)],
    exit: report ? exitOf(report.status) : 0,
  };
}

export function addReviewCommands(program: Command): void {
  const review = program.command("review").description("see and answer Sluice's questions");
  review
    .command("list", { isDefault: true })
    .description("the open questions, largest first")
    .action((_, command) =>
      act(command, async ({ sluice }) => {
        const items = await sluice.review.list();
        return { json: items, text: () => renderQueue(items) };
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
    .command("answer <id> <value>")
    .description("answer, and load what waited")
    .action((id: string, value: string, _, command) =>
      act(command, async ({ sluice }) => outputOf(await sluice.review.answer(id, value))),
    );
  review
    .command("reject <id>")
    .description("say no: to the suggestion, the value or the file")
    .action((id: string, _, command) => act(command, async ({ sluice }) => outputOf(await sluice.review.reject(id))));
}
