import type { Command } from "commander";
import type { Changed } from "../../run/review/change-answer.js";
import type { ReviewResult } from "../../run/review/review.js";
import { isAboutDocument } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { shortId } from "../../spec/report.js";
import { count, list, quote } from "../../spec/words.js";
import { act, EXIT, exitOf, hasTerminal, type Invocation, type Output } from "../action.js";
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
  ...nextLines(runs.map((run) => [`sluice replay ${shortId(run)}`, "read its documents anew"])),
];

function changeLines({ from, replay }: Changed): string[] {
  const said = `It was ${quote(from)}. Later files go by the new answer, unless a flag or the pipeline file says otherwise.`;
  if (replay.length === 0) return [printable(said)];
  return [
    printable(said),
    `No loaded row has changed, and ${count(replay.length, "run")} may have gone by the old answer.`,
    ...nextLines(replay.map((run) => [`sluice replay ${shortId(run)}`, "load its rows anew"])),
  ];
}

/** The queue is read again after each answer, which may have settled other questions or raised new ones. */
async function askInTurn(
  { sluice, write }: Invocation,
  id: string | undefined,
  flags: { change?: boolean },
): Promise<Output> {
  const { ask } = await import("../dialogue.js");
  const seen = new Set<number>();
  let exit = EXIT.ok;
  for (;;) {
    const items = id === undefined ? await sluice.review.list() : [await sluice.review.show(id)];
    // A document is corrected field by field, beside its text.
    const item = items.find((each) => !seen.has(each.id) && !isAboutDocument(each));
    if (!item) break;
    seen.add(item.id);
    const about = `${item.pipeline}: ${count(item.rows, "row")}${item.files.length > 0 ? ` of ${list(item.files)}` : ""}`;
    const answer = await ask({ ...item, evidence: [about, ...item.evidence] });
    if (answer === undefined) continue;
    const { report, changed } = await sluice.review.answer(item.id, answer, flags);
    const lines = [...(changed ? changeLines(changed) : []), ...(report ? renderReport(report) : [])];
    if (lines.length > 0) await write(`\n${lines.join("\n")}\n`);
    if (report?.status === "failed") exit = EXIT.failed;
  }
  const open = await sluice.review.list();
  return { json: null, text: () => ["", ...renderQueue(open)], exit };
}

/** A document takes a word for each field, and cannot be asked about in turn. Any other answer is one word. */
async function checkWords({ sluice }: Invocation, id: string, values: string[]): Promise<void> {
  const { kind } = await sluice.review.show(id);
  const place = `question ${id}`;
  if (values.length === 0 && isAboutDocument({ kind }))
    throw new SluiceError("usage", "no answer was given", {
      place,
      remedy: `See the document: sluice review show ${id}`,
    });
  if (values.length > 1 && kind !== "document")
    throw new SluiceError("usage", "it takes one answer", { place, remedy: "Put quotes around one of several words." });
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
    .command("answer")
    .description("answer, and load what waited")
    .argument("[id]", "default: on a terminal, each open question in turn")
    .argument("[value...]", "default: ask; for a document, FIELD=VALUE for each field to correct")
    .option("--change", "in place of an earlier answer; it names the runs to replay")
    .action((id: string | undefined, values: string[], flags, command) =>
      act(command, async (invocation) => {
        if (id !== undefined && values.length !== 1) await checkWords(invocation, id, values);
        if (id !== undefined && values.length > 0)
          return outputOf(await invocation.sluice.review.answer(id, values.join("\n"), flags));
        if (!hasTerminal() || invocation.json)
          throw new SluiceError(
            "usage",
            "no answer was given, and it can be asked for only on a terminal, without --json",
            {
              remedy: `Use: sluice review answer ${id ?? "ID"} VALUE`,
            },
          );
        return askInTurn(invocation, id, flags);
      }),
    );
  review
    .command("reject <id>")
    .description("say no: to the suggestion, the value or the file")
    .action((id: string, _, command) => act(command, async ({ sluice }) => outputOf(await sluice.review.reject(id))));
}
