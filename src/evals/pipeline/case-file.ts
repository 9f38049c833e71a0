import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import type { LoadCase } from "../../run/evals/load-case.js";
import { readPipelineFile } from "../../run/pipeline-file.js";
import { impliedPipeline } from "../../run/pipeline-flags.js";
import { badFile, existingFile, parseData, readCsv, readText } from "../files.js";

const answerSchema = z.strictObject({
  /** The target column. Left out, it is any. */
  column: z.string().optional(),
  /** For a question about an unknown value. */
  value: z.string().optional(),
  /** Left out, the question is rejected. */
  answer: z.string().optional(),
  ask: z.enum(["must", "may", "needless"]).default("must"),
});

const caseSchema = z.strictObject({
  about: z.string().optional(),
  table: z.string().min(1).optional(),
  files: z.array(z.string().min(1)).min(1),
  sources: z.record(z.string(), z.array(z.string())).optional(),
  answers: z.array(answerSchema).default([]),
});

export type CaseFile = z.infer<typeof caseSchema>;
export type Answer = z.infer<typeof answerSchema>;

/** What the person who answers questions knows. Sluice learns of it only by asking. */
export type Knowledge = Pick<CaseFile, "sources" | "answers">;

export interface PipelineInput extends Omit<LoadCase, "respond"> {
  knowledge: Knowledge;
}

export interface ExpectedTable {
  columns: string[];
  rows: (string | null)[][];
}

export interface PipelineExpected extends ExpectedTable {
  answers: Answer[];
}

/** Every scalar is text, so that an answer such as `007` or `no` stays as it is written. */
const parseYaml = (text: string) => parse(text, { schema: "failsafe" });

export async function readPipelineCase(folder: string): Promise<{ input: PipelineInput; expected: PipelineExpected }> {
  const path = join(folder, "case.yaml");
  const { table, files, sources, answers } = parseData(await readText(path), caseSchema, path, parseYaml);
  const [pipelinePath, sqlPath] = [join(folder, "pipeline.yaml"), join(folder, "table.sql")];
  const pipeline = existsSync(pipelinePath)
    ? await readPipelineFile(pipelinePath, {})
    : table && impliedPipeline(table);
  if (!pipeline) throw badFile(path, "it names no table, and there is no pipeline.yaml beside it");
  const { columns, rows } = await readCsv(join(folder, "expected.csv"));
  return {
    input: {
      sql: existsSync(sqlPath) ? await readText(sqlPath) : null,
      // The file may be a copy of one in use, and an eval must set off nothing outside.
      pipeline: { ...pipeline, alerts: undefined, command: undefined },
      files: files.map((file) => existingFile(join(folder, file))),
      knowledge: { sources, answers },
    },
    expected: { columns, rows: rows.map((row) => row.map((cell) => cell || null)), answers },
  };
}
