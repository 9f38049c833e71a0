import { flagTable } from "../../agents/quality/flag.js";
import type { Suspect } from "../../core/quality/find-suspects.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { SluiceError } from "../../spec/errors.js";
import { hasLookups, isLookedUp } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import { protectionsOf } from "../../spec/rule.js";
import { count, list, quote } from "../../spec/words.js";
import { heldPositions } from "../../store/held-rows.js";
import { questionsUnder, queueQuestion } from "../../store/questions.js";
import type { Job } from "../job.js";
import { hasLanded, type Intake } from "../load/intake.js";
import { targetOf } from "../load/method.js";
import { judgingIn } from "../load/row-judge.js";
import { sourcesOf } from "./protect.js";
import { ownRows, viewOf } from "./target-rows.js";

const MOST_A_FILE = 20;
const MOST_OPEN = 100;
const NAMED_CAUSES = 5;
const SHOWN_LINES = 8;

/** Reports and queues the suspect cells of the files that landed. Their rows are in, so a fault here is only a warning. */
export async function flagLanded(job: Job, intakes: Intake[]): Promise<void> {
  for (const intake of intakes.filter(({ entry }) => hasLanded(entry.result))) {
    try {
      job.run.warn(intake.file.name, await job.run.time("validate", () => flagFile(job, intake)));
    } catch (error) {
      if (!(error instanceof SluiceError)) throw error;
      job.run.warn(intake.file.name, [`It was loaded, but not flagged: ${error.problem}.`]);
    }
  }
}

const causeOfFlag = ({ column, kind, value, against }: Suspect) =>
  causeOf("flag", column, kind, value, against?.value ?? "");

async function flagFile(job: Job, intake: Intake): Promise<string[]> {
  const { run } = job;
  const { file } = intake;
  const { suspects: found, warnings } = await loadedSuspects(job, intake);
  const asked = await questionsUnder(run.database, file.sourceId, ["flag"]);
  const known = new Map(asked.map((each) => [each.cause, each]));
  const suspects = found.filter((suspect) => known.get(causeOfFlag(suspect))?.answer !== "fine");
  if (suspects.length === 0) return warnings;

  let room = Math.min(MOST_A_FILE, MOST_OPEN - asked.filter(({ status }) => status === "open").length);
  let unqueued = 0;
  for (const suspect of suspects) {
    const { status } = known.get(causeOfFlag(suspect)) ?? {};
    if (status === undefined && room-- <= 0) unqueued++;
    else if (status === undefined || status === "open") {
      const id = await queueQuestion(run.database, file.sourceId, questionOf(suspect, file.name), suspect.rows.length);
      if (id !== undefined) run.questionIds.add(id);
    }
  }
  const cells = suspects.reduce((sum, { rows }) => sum + rows.length, 0);
  const named = suspects.map(
    ({ column, value, lines }) =>
      `${column} ${quote(value)} (line ${lines[0]}${lines.length > 1 ? ` and ${lines.length - 1} more` : ""})`,
  );
  return [
    `${count(cells, "cell looks", "cells look")} wrong: ${list(named, "and", NAMED_CAUSES + 1)}.`,
    ...(unqueued > 0
      ? [`${count(unqueued, "suspect value")} found no room in the queue. See all with: sluice flag FILE`]
      : []),
    ...warnings,
  ];
}

/** In the rows that this load took, and the columns that it stored in the clear. */
async function loadedSuspects(job: Job, { file, input, pass, mapping: stored }: Intake) {
  const { run, pipeline, models } = job;
  if (!pass || !stored) return { suspects: [], warnings: [] };
  const { body: mapping } = stored;
  const sources = (isWanted: (target: string) => boolean) => sourcesOf(mapping, file.columns, isWanted);
  const protections = protectionsOf(pipeline);
  // Keys are as personal as the other table's pipeline says.
  const keys = hasLookups(pipeline.target.columns)
    ? (await targetOf(run.database, job)).columns.filter(isLookedUp)
    : [];
  const keyOf = (target: string) => keys.find(({ name }) => name === target);
  const used = sources(() => true);
  const hidden = sources((target) => protections.has(target) || keyOf(target)?.lookup.isSecret === true);
  const isShown = file.columns.map((name) => used.has(name) && !hidden.has(name));
  const table = viewOf(await ownRows(judgingIn(job, file), mapping, input), input.columns, (batch) => {
    run.context.checkRunning();
    if (isShown.every(Boolean)) return batch;
    return { ...batch, rows: batch.rows.map((cells) => cells.map((cell, n) => (isShown[n] ? cell : ""))) };
  });
  const personal = sources((target) => (keyOf(target) ?? pipeline.target.columns?.[target])?.pii === true);
  const { suspects, warnings } = await flagTable(table, models, personal);

  const held = await heldPositions(run.database, file.id, 0, pass.fileRows);
  const loaded = suspects.flatMap((suspect) => {
    const isLoaded = suspect.rows.map((row) => row > pass.skip && !held.has(row - 1));
    const [rows, lines] = [suspect.rows.filter((_, n) => isLoaded[n]), suspect.lines.filter((_, n) => isLoaded[n])];
    return rows.length > 0 ? { ...suspect, rows, lines } : [];
  });
  return { suspects: loaded, warnings };
}

function questionOf(suspect: Suspect, file: string): Question {
  const { column, value, reason, suggestion, lines } = suspect;
  return {
    cause: causeOfFlag(suspect),
    kind: "flag",
    stage: "validate",
    column: null,
    question: `Is ${value === "" ? "the blank" : quote(value)} in ${column} wrong?`,
    options: ["wrong", "fine"],
    suggestion: "wrong",
    rejection: "fine",
    evidence: [
      reason,
      ...(suggestion === null ? [] : [`It may stand for ${suggestion === "" ? "an empty cell" : quote(suggestion)}.`]),
      `${file}, ${lines.length > 1 ? "lines" : "line"} ${list(lines.map(String), "and", SHOWN_LINES)}`,
      "It was loaded as it is, and no answer changes the table. If it is fine, it is not flagged again.",
    ],
  };
}
