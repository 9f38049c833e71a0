import { openTable } from "../../formats/open-table.js";
import { readForeignKeys } from "../../postgres/constraints.js";
import type { Connections } from "../../postgres/database.js";
import { describeTable } from "../../postgres/describe-table.js";
import { isLookupCause } from "../../spec/lookup.js";
import type { Question } from "../../spec/question.js";
import type { Table } from "../../spec/table.js";
import type { StoredFile } from "../../store/files.js";
import { answerElsewhere, askQuestion } from "../../store/questions.js";
import type { Job } from "../job.js";
import type { Holding } from "./holding.js";
import type { Intake } from "./intake.js";

/** Outside the load's transaction, so that a question outlives a rollback. */
async function ask({ run }: Job, file: StoredFile, question: Question, rows: number): Promise<void> {
  run.questionIds.add(await askQuestion(run.database, file.sourceId, question, file.id, rows));
}

export async function askAll(job: Job, { file, path, entry, questions, pass }: Intake): Promise<void> {
  await addLookupAdvice(job.run.database, job, questions, async (read) => {
    // The load has closed the file by now.
    const input = await openTable({ path, name: file.name }, job.pipeline.source.read);
    return read(input).finally(() => input.close());
  });
  for (const question of questions) await ask(job, file, question, entry.result.rows.read);
  if (pass) await askAboutValues(job, file, pass.holding);
}

/** A column with a foreign key may lack a source only because the file names the other row in another way. */
export async function addLookupAdvice(
  database: Connections,
  { table, pipeline }: Pick<Job, "table" | "pipeline">,
  questions: Question[],
  withInput: (read: (input: Table) => Promise<string[]>) => Promise<string[]>,
): Promise<void> {
  const unsourced = questions.filter(
    ({ kind, column }) => kind === "source" && !pipeline.target.columns?.[column ?? ""]?.lookup,
  );
  if (unsourced.length === 0 || !(await describeTable(database, table))) return;
  const referring = (await readForeignKeys(database, table)).flatMap(({ columns }) => columns);
  for (const { column, evidence } of unsourced) {
    if (column === null || !referring.includes(column)) continue;
    const { suggestLookups } = await import("../lookup/suggest-lookup.js");
    evidence.unshift(...(await withInput((input) => suggestLookups(database, table, column, input))));
  }
}

export async function askAboutValues(job: Job, file: StoredFile, { questions }: Holding): Promise<void> {
  const aboutKeys = [...questions.values()].map(({ question }) => question).filter(({ cause }) => isLookupCause(cause));
  if (aboutKeys.length > 0)
    await (await import("../lookup/prepare-questions.js")).prepareQuestions(job.run.database, file.sourceId, aboutKeys);
  for (const { question, rows } of questions.values()) {
    const elsewhere = question.suggestion ?? (await answerElsewhere(job.run.database, job.ids.id, question.cause));
    await ask(
      job,
      file,
      { ...question, suggestion: question.options.find((option) => option === elsewhere) ?? null },
      rows,
    );
  }
}
