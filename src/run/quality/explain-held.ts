import { faultOf } from "../../core/held/fault.js";
import type { Advice, Cause, Origin, Symptom } from "../../core/held/origin.js";
import { isUnread, READING_ORIGINS } from "../../core/held/reading-origins.js";
import { RULE_ORIGINS } from "../../core/held/rule-origins.js";
import { entry } from "../../core/maps.js";
import type { Queryable } from "../../postgres/database.js";
import { addSamples } from "../../postgres/describe-table.js";
import { displayName } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import type { Reason } from "../../spec/question.js";
import { protectionsOf } from "../../spec/rule.js";
import type { TargetColumn } from "../../spec/target.js";
import { readFile, type StoredFile } from "../../store/files.js";
import { filesWithHeldRows, type Held, heldRowPages } from "../../store/held-rows.js";
import { readMapping } from "../../store/mappings.js";
import { type PipelineVersion, readPipelineVersion } from "../../store/pipelines.js";
import { listQuestions, type StoredQuestion } from "../../store/questions.js";
import { findRun } from "../../store/runs.js";
import type { Context } from "../context.js";
import { resolveTarget } from "../resolve-target.js";

export interface HeldCause extends Advice {
  table: string;
  column: string | null;
  problem: string;
  rows: number;
  examples: { file: string; line: number; value: string | null }[];
}

export interface HeldExplanation {
  /** A row with several faults counts once here, and under each of its causes. */
  rows: number;
  /** Those with the most rows first. */
  causes: HeldCause[];
  /** Reasons that are under no cause, as there were too many causes. */
  unexplained: number;
}

const MOST_CAUSES = 200;
const SYMPTOMS = 15;
const EXAMPLES = 3;
const ORIGINS = [...READING_ORIGINS, ...RULE_ORIGINS];

interface Group extends Cause, Pick<HeldCause, "table" | "column" | "examples"> {
  origin: Pick<Origin, "advise">;
}

/** The held rows by cause, each with its likely origin and a fix. */
export async function explainHeld(context: Context, runId?: string): Promise<HeldExplanation> {
  const database = await context.database();
  const wanted = runId === undefined ? null : (await findRun(database, runId)).summary.run;
  const questions = await listQuestions(database);
  const groups = new Map<string, Group>();
  const columnsByVersion = new Map<number, TargetColumn[]>();
  let [rows, unexplained] = [0, 0];

  for (const { id } of await filesWithHeldRows(database, wanted)) {
    const file = await readFile(database, id);
    const version = await readPipelineVersion(database, file.pipelineVersionId);
    const columns = columnsByVersion.get(file.pipelineVersionId) ?? (await columnsOf(database, version));
    columnsByVersion.set(file.pipelineVersionId, columns);
    const symptomsOf = await symptomReader(database, file, version, columns);
    const table = displayName(version.table);
    const open = new Map(questions.filter(({ fileIds }) => fileIds.includes(id)).map((each) => [each.cause, each]));

    for await (const page of heldRowPages(database, id)) {
      context.checkRunning();
      rows += page.length;
      for (const { line, reason, symptom } of page.flatMap(symptomsOf)) {
        const { column, cause = "" } = reason;
        const question = open.get(cause);
        const way = question ? -1 : ORIGINS.findIndex(({ fits }) => fits(symptom));
        const topic = question ? (question.kind === "rows" ? "rows" : cause) : way;
        // Words about the row as a whole, the database's or the reader's, may have its values in them.
        const gist = column === null && symptom.value === null ? symptom.problem.replace(/\d+/g, "") : symptom.problem;
        const key = JSON.stringify([table, column, topic, gist]);
        if (groups.size >= MOST_CAUSES && !groups.has(key)) {
          unexplained++;
          continue;
        }
        const origin = question ? { advise: () => adviceOn(question) } : (ORIGINS[way] as Origin);
        const group = entry(groups, key, () => ({
          table,
          column,
          origin,
          rows: 0,
          symptoms: [],
          examples: [],
          run: "",
        }));
        group.run = file.runId;
        if (group.rows < SYMPTOMS) group.symptoms.push(symptom);
        if (group.rows++ < EXAMPLES) group.examples.push({ file: file.name, line, value: symptom.value });
      }
    }
  }
  const causes = [...groups.values()].map((group) => {
    const { table, column, rows, examples, origin, symptoms } = group;
    const first = symptoms[0] as Symptom;
    return { table, column, problem: first.problem, rows, examples, ...origin.advise(first, group) };
  });
  return { rows, causes: causes.sort((a, b) => b.rows - a.rows), unexplained };
}

function adviceOn({ id, kind, question, suggestion }: StoredQuestion): Advice {
  if (kind === "rows") {
    return {
      origin: `Sluice cannot know what should become of these rows, and has asked. The first question: ${question}`,
      fix: "Answer each in the review queue.",
      command: ["sluice", "review", "show", String(id)],
    };
  }
  return {
    origin: kind === "value" ? "The source uses a new code, or another spelling of a known one." : question,
    fix: `Answer question ${id}${suggestion === null ? "" : `, perhaps with ${suggestion}`}. That loads these rows, and is remembered.`,
    command: ["sluice", "review", "answer", String(id), suggestion ?? "VALUE"],
  };
}

/** With some of what the table holds, by which a change of unit shows. None if the table no longer fits its pipeline. */
async function columnsOf(database: Queryable, { table, pipeline }: PipelineVersion): Promise<TargetColumn[]> {
  try {
    const target = await resolveTarget(database, table, pipeline.target.columns);
    if (target.exists && target.declared.length === 0) await addSamples(database, target);
    return target.columns;
  } catch (error) {
    if (error instanceof SluiceError && error.code === "pipeline") return [];
    throw error;
  }
}

const WITH_VALUE = /^("(?:[^"\\]|\\.)*") (.*)$/s;

function partsOf({ message, damaged = false }: Reason): Pick<Symptom, "fault" | "problem" | "value"> {
  const [, quoted, problem = message] = WITH_VALUE.exec(message) ?? [];
  return { fault: faultOf(problem, damaged), problem, value: quoted === undefined ? null : JSON.parse(quoted) };
}

async function symptomReader(database: Queryable, file: StoredFile, version: PipelineVersion, columns: TargetColumn[]) {
  const mapped = file.mappingId === null ? [] : (await readMapping(database, file.mappingId)).body.columns;
  const protections = protectionsOf(version.pipeline);
  const places = new Map(
    mapped.flatMap(({ target, from: [source = "", ...more] }) =>
      more.length === 0 && !protections.has(target) ? [[target, file.columns.indexOf(source)]] : [],
    ),
  );
  return ({ line, cells, reasons }: Held) => {
    const all = reasons.map((reason) => {
      const symptom: Symptom = {
        ...partsOf(reason),
        column: columns.find(({ name }) => name === reason.column),
        cells,
        width: file.columns.length,
        place: places.get(reason.column ?? ""),
        othersUnread: 0,
      };
      return { line, reason, symptom };
    });
    const unread = all.filter(({ symptom }) => isUnread(symptom));
    for (const { symptom } of unread) symptom.othersUnread = unread.length - 1;
    return all;
  };
}
