import { describeSteps } from "../../core/describe-step.js";
import { writableColumn } from "../../core/judge.js";
import { type Correction, type ProposedFix, proposeFix } from "../../core/propose-fix.js";
import { fixCause } from "../../core/settle/answers.js";
import type { Database } from "../../postgres/database.js";
import { SluiceError } from "../../spec/errors.js";
import type { Question } from "../../spec/question.js";
import type { Report } from "../../spec/report.js";
import { list, quote } from "../../spec/words.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { filesWithHeldRows, heldRowPages } from "../../store/held-rows.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { recordAnswer } from "../../store/questions.js";
import { findRun } from "../../store/runs.js";
import type { Context } from "../context.js";
import { resolveTarget } from "../resolve-target.js";
import { RunScope } from "../run-scope.js";
import { resume } from "./resume.js";
import type { ReviewOptions } from "./review.js";
import { systemUser } from "./verdict.js";

export interface FixOptions extends ReviewOptions {
  /** Only the held rows of this run. */
  run?: string;
  /** Only those of the pipeline with this name. Default: the latest that holds one of the values. */
  pipeline?: string;
  /** Whether to keep the fix and load the rows that it mends. Without it, nothing changes. */
  accept?: boolean | ((preview: FixPreview) => boolean | Promise<boolean>);
  /** Asked for corrections of these held values, when none are given. */
  correct?(column: string, values: string[]): Promise<Correction[]>;
}

export interface FixPreview extends Omit<ProposedFix, "fix"> {
  column: string;
  /** In words. */
  steps: string[];
}

export interface FixResult extends FixPreview {
  /** The run that loaded the mended rows. Null when the fix was not accepted. */
  report: Report | null;
}

const MOST_VALUES = 20_000;

export const previewOf = (column: string, { fix, ...proposed }: ProposedFix): FixPreview => ({
  column,
  steps: describeSteps(fix.steps),
  ...proposed,
});

/** Fix by example: finds steps from a few corrected values, previews them, and if accepted adds them to the mapping. */
export async function fix(
  context: Context,
  column: string,
  given: Correction[],
  options: FixOptions,
): Promise<FixResult> {
  const corrections = given.length > 0 ? given : await askForCorrections(context, column, options);
  if (corrections.length === 0)
    throw new SluiceError("usage", "no correction was given", {
      remedy: "Give two or three, each as a held value and what it should be.",
    });
  const database = await context.database();
  const scope = new RunScope(context, database);
  const { files, held, mapped } = await heldCells(database, column, corrections, options);
  const [first] = files;
  if (!first || !mapped) {
    const values = list(
      corrections.map(({ input }) => quote(input)),
      "or",
    );
    throw new SluiceError("usage", `no row is held for ${values} in ${quote(column)}`, {
      place: options.pipeline && `the pipeline named ${quote(options.pipeline)}`,
      remedy: "Copy the column and the values from: sluice held",
    });
  }
  const { pipeline, table, document } = await readPipelineVersion(database, first.pipelineVersionId);
  if (document)
    throw new SluiceError("usage", "a document's values are corrected in review", {
      place: first.name,
      remedy: "Find its question with: sluice review list",
    });
  const target = writableColumn((await resolveTarget(database, table, pipeline.target.columns)).columns, column);
  const proposed = proposeFix(mapped, target, held, corrections, scope.now);
  const preview = previewOf(column, proposed);
  if (!(typeof options.accept === "function" ? await options.accept(preview) : options.accept))
    return { ...preview, report: null };

  const question = `How should values like ${quote(corrections[0]?.input ?? "")} in ${column} be read?`;
  const evidence = corrections.map(({ input, output }) => `${quote(input)} is ${quote(output)}`);
  const body: Question = {
    cause: fixCause(column, proposed.fix),
    kind: "fix",
    stage: "transform",
    column,
    question,
    options: [],
    suggestion: null,
    rejection: null,
    evidence,
  };
  await recordAnswer(database, first.sourceId, body, JSON.stringify(proposed.fix), options.by ?? systemUser());
  return { ...preview, report: await scope.record(() => resume(scope, files, null)) };
}

async function askForCorrections(
  context: Context,
  column: string,
  { correct, ...only }: FixOptions,
): Promise<Correction[]> {
  if (!correct) return [];
  const { held } = await heldCells(await context.database(), column, [], only);
  if (held.size > 0) return correct(column, [...held.keys()]);
  throw new SluiceError("usage", `no row is held for a value in ${quote(column)}`, {
    remedy: "Copy the column from: sluice held",
  });
}

/** The column's cells in held rows, from the latest source that has one of the examples: a fix belongs to its source. */
async function heldCells(database: Database, column: string, corrections: Correction[], only: FixOptions) {
  const run = only.run === undefined ? null : (await findRun(database, only.run)).summary.run;
  const found = [];
  for (const { id } of await filesWithHeldRows(database, run)) {
    const file = await readFile(database, id);
    const { pipeline } = await readPipelineVersion(database, file.pipelineVersionId);
    if (only.pipeline !== undefined && pipeline.name !== only.pipeline) continue;
    const mapping = file.mappingId === null || file.superseded ? null : await readMapping(database, file.mappingId);
    const mapped = mapping?.body.columns.find(({ target }) => target === column);
    const place = file.columns.indexOf(mapped?.from[0] ?? "");
    const cells = new Map<string, number>();
    for await (const page of place < 0 ? [] : heldRowPages(database, id)) {
      for (const row of page.filter(({ reasons }) => reasons.some((reason) => reason.column === column))) {
        const cell = row.cells[place]?.trim() ?? "";
        const wanted =
          cells.size < MOST_VALUES || cells.has(cell) || corrections.some(({ input }) => input.trim() === cell);
        if (cell !== "" && wanted) cells.set(cell, (cells.get(cell) ?? 0) + 1);
      }
    }
    if (cells.size > 0) found.push({ file, mapped, cells });
  }
  const latest = found.findLast(
    ({ cells }) => corrections.length === 0 || corrections.some(({ input }) => cells.has(input.trim())),
  );
  const held = new Map<string, number>();
  const files: StoredFile[] = [];
  for (const { file, cells } of found.filter((each) => each.file.sourceId === latest?.file.sourceId)) {
    files.push(file);
    for (const [cell, rows] of cells) held.set(cell, (held.get(cell) ?? 0) + rows);
  }
  return { files, held, mapped: latest?.mapped };
}
