import type { Question } from "../../spec/question.js";
import type { StoredFile } from "../../store/files.js";
import { answerElsewhere, askQuestion } from "../../store/questions.js";
import type { Job } from "../job.js";
import type { Holding } from "./holding.js";
import type { Intake } from "./intake.js";

/** Outside the load's transaction, so that a question outlives a rollback. */
async function ask({ run }: Job, file: StoredFile, question: Question, rows: number): Promise<void> {
  run.questionIds.add(await askQuestion(run.database, file.sourceId, question, file.id, rows));
}

export async function askAll(job: Job, { file, entry, questions, pass }: Intake): Promise<void> {
  for (const question of questions) await ask(job, file, question, entry.result.rows.read);
  if (pass) await askAboutValues(job, file, pass.holding);
}

export async function askAboutValues(job: Job, file: StoredFile, { questions }: Holding): Promise<void> {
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
