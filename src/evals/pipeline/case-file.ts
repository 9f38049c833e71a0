import { existsSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { parse } from "yaml";
import { z } from "zod";
import type { LoadCase } from "../../run/evals/load-case.js";
import { readPipelineFile } from "../../run/pipeline-file.js";
import { impliedPipeline } from "../../run/pipeline-flags.js";
import { badFile, existingFile, parseData, readText } from "../files.js";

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
  return {
    input: {
      sql: existsSync(sqlPath) ? await readText(sqlPath) : null,
      pipeline,
      files: files.map((file) => existingFile(join(folder, file))),
      knowledge: { sources, answers },
    },
    expected: { ...(await readExpected(join(folder, "expected.csv"))), answers },
  };
}

/** Not through Sluice's own reader, whose faults would then cancel out. */
async function readExpected(path: string): Promise<ExpectedTable> {
  const { data, errors } = Papa.parse<string[]>((await readText(path)).replace(/\r?\n$/, ""), { delimiter: "," });
  const [columns, ...rows] = data;
  if (!columns || errors[0]) throw badFile(path, errors[0]?.message ?? "it has no header");
  const ragged = rows.findIndex((row) => row.length !== columns.length);
  if (ragged >= 0) throw badFile(`${path}, row ${ragged + 1}`, "it has more or fewer cells than the header");
  return { columns, rows: rows.map((row) => row.map((cell) => cell || null)) };
}
