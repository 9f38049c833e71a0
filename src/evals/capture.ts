import { existsSync } from "node:fs";
import { chmod, copyFile, mkdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import Papa from "papaparse";
import { stringify } from "yaml";
import { snakeCase } from "../core/column-name.js";
import { Context, type SluiceOptions } from "../run/context.js";
import { type AnsweredFile, answeredFiles, type PastAnswer } from "../run/evals/answered-files.js";
import { loadCase } from "../run/evals/load-case.js";
import { type ScratchServer, startScratchServer } from "../run/evals/scratch-server.js";
import { SluiceError } from "../spec/errors.js";
import { writeText } from "./files.js";
import type { Answer, CaseFile } from "./pipeline/case-file.js";
import { Reviewer } from "./pipeline/reviewer.js";

export interface CaptureResult {
  folder: string;
  cases: { id: string; file: string; answers: number; rows: number }[];
  skipped: { file: string; reason: string }[];
  warnings: string[];
}

const REAL_DATA =
  "These cases hold real data: copies of your files, and their rows. Keep them out of git, and mind which model you run them on.";

/** Writes a `pipeline` case for each file that loaded after a person answered for it. */
export async function captureCases(
  folder: string,
  options: SluiceOptions = {},
  signal?: AbortSignal,
): Promise<CaptureResult> {
  const result: CaptureResult = { folder, cases: [], skipped: [], warnings: [] };
  const context = new Context(options);
  let server: ScratchServer | undefined;
  try {
    for await (const file of answeredFiles(context)) {
      signal?.throwIfAborted();
      const id = `${snakeCase(file.pipeline.name, "data")}-${file.hash.slice(0, 8)}`;
      const path = join(folder, "pipeline", id);
      const skip = (reason: string) => result.skipped.push({ file: file.name, reason });
      if (existsSync(path)) skip(`It is there already, as ${id}.`);
      else if (!file.path) skip(`Its bytes are not kept in ${context.home}.`);
      else if (!file.sql) skip("Its table is gone.");
      else {
        server ??= await startScratchServer();
        try {
          const rows = await writeCase(path, { ...file, path: file.path, sql: file.sql }, server);
          result.cases.push({ id, file: file.name, answers: file.answers.length, rows });
        } catch (error) {
          await rm(path, { recursive: true, force: true });
          if (!(error instanceof SluiceError) || error.code === "storage") throw error;
          skip(error.message);
        }
      }
    }
  } finally {
    await server?.close();
    await context.close();
  }
  return { ...result, warnings: result.cases.length > 0 ? [REAL_DATA] : [] };
}

/** The expected rows are what the approved mapping makes of the file: the table itself may have changed since. */
async function writeCase(
  folder: string,
  { name, path, sql, pipeline, mapping, answers }: AnsweredFile & { path: string; sql: string },
  server: ScratchServer,
): Promise<number> {
  const file = `files/${basename(name)}`;
  const described: CaseFile = {
    about: `Captured from ${basename(name)}, with real data.`,
    files: [file],
    sources: Object.fromEntries(mapping.columns.map(({ target, from }) => [target, from])),
    answers: answers.map(answerOf),
  };
  await writeText(join(folder, "table.sql"), sql);
  await chmod(folder, 0o700);
  await mkdir(join(folder, "files"));
  await copyFile(path, join(folder, file));

  const reviewer = new Reviewer(described);
  const approved = { sql, pipeline: { ...pipeline, mappings: [mapping] }, files: [join(folder, file)] };
  const { columns, rows, messages } = await server.lend((place) =>
    loadCase({ ...approved, respond: (item) => reviewer.respond(item) }, { ...place, env: {} }, { model: "builtin" }),
  );
  if (rows.length === 0)
    throw new SluiceError("input", "Its mapping loads no row now", {
      remedy: messages[0] ?? "Write its case by hand.",
    });
  await writeText(join(folder, "expected.csv"), `${Papa.unparse([columns, ...rows], { newline: "\n" })}\n`);
  await writeText(join(folder, "pipeline.yaml"), stringify(pipeline));
  await writeText(join(folder, "case.yaml"), stringify(described, { aliasDuplicateObjects: false }));
  return rows.length;
}

/** Only a coin toss has to be asked. A better agent may know a source, or what a value stands for. */
function answerOf({ kind, column, cause, answer, suggestion, askedOfFile }: PastAnswer): Answer {
  const coinToss = askedOfFile && suggestion === null && (kind === "choice" || kind === "zone");
  return {
    column: column ?? undefined,
    value: kind === "value" ? JSON.parse(cause)[2] : undefined,
    answer: answer ?? undefined,
    ask: coinToss ? "must" : "may",
  };
}
