import { z } from "zod";
import { FEW } from "../../core/settle/reading.js";
import { loadPrompt } from "../../models/prompt.js";
import { SluiceError } from "../../spec/errors.js";
import { type ColumnMapping, type Mapping, type Match, plainColumn, sameColumn } from "../../spec/mapping.js";
import { quote } from "../../spec/words.js";
import { FileView } from "../file-view.js";
import type { ModelSession } from "../models.js";
import type { MappingResult, MappingTask } from "./agent.js";
import { personalSources } from "./privacy.js";
import { targetOverview } from "./target-view.js";
import { columnSchema, mappingTools } from "./tools.js";
import { type ColumnTrial, tryMapping } from "./trial.js";
import { showTrial } from "./trial-view.js";

const SURE = 0.85;
const LONGEST_REASON = 200;
/** Steps that may be made of cell values. */
const QUOTING = ["lookup", "nulls", "boolean", "compute", "constant", "default", "extract", "replace", "rewrite"];

const resultSchema = z.object({
  columns: z.array(columnSchema.extend({ confidence: z.number().min(0).max(1), reason: z.string() })),
  filter: z.string().optional(),
  unfollowed: z.array(z.string()).max(10).optional(),
});
type Result = z.infer<typeof resultSchema>;

const isNothing = ({ from, steps }: ColumnMapping) => from.length === 0 && steps.length === 0;
const oneLine = (text: string) =>
  text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_REASON);

/** Lets a model look at the file, try changes to the draft, and submit them. If it fails, the draft stands. */
export async function reviseDraft(
  task: MappingTask,
  draft: MappingResult,
  session: ModelSession,
): Promise<MappingResult> {
  const view = new FileView(task.file, session, personalSources(task, draft.matches));
  const complete = (columns: ColumnMapping[], filter?: string): Mapping => ({
    version: 1,
    columns: [
      ...draft.matches.filter((match) => !columns.some(({ target }) => target === match.target)),
      ...columns.filter((column) => !isNothing(column)),
    ].map(plainColumn),
    filter: filter || draft.filter,
  });
  const outcome = await session.run({
    stage: "map",
    agent: "mapping",
    prompt: loadPrompt("mapping"),
    input: await briefing(task, draft, view),
    tools: mappingTools(task, view, complete),
    result: resultSchema,
    check: (result) => objections(result, complete(result.columns, result.filter), task, view),
  });
  if (outcome.status === "gave-up") {
    const unread = task.instructions && !task.previous;
    return {
      ...draft,
      unfollowed: unread ? [outcome.reason] : [],
      warnings: [`The mapping is builtin's. ${outcome.reason}`],
    };
  }

  const { columns, filter, unfollowed = [] } = outcome.result;
  const untouched = draft.matches.filter((match) => !columns.some(({ target }) => target === match.target));
  const revised = columns.flatMap(
    (column) =>
      weigh(
        column,
        draft.matches.find(({ target }) => target === column.target),
        task,
      ) ?? [],
  );
  const place = ({ target }: Match) => task.target.columns.findIndex(({ name }) => name === target);
  return {
    matches: [...untouched, ...revised].sort((a, b) => place(a) - place(b)),
    filter: filter || draft.filter,
    by: outcome.model,
    unfollowed: task.instructions ? unfollowed.map((text) => `The model could not follow: ${oneLine(text)}`) : [],
    warnings: [],
  };
}

async function briefing(task: MappingTask, draft: MappingResult, view: FileView): Promise<object> {
  const isPii = (name: string | null) => task.target.columns.some((column) => column.pii && column.name === name);
  const failing = await failuresOf(draft.matches, task);
  const drafted = draft.matches.map(({ target, from, steps, accepted }) => {
    const pii = isPii(target) || from.some((name) => view.isPersonal(name));
    const hidden = steps.some(({ op }) => QUOTING.includes(op)) && (pii || view.show(["a"], target).length === 0);
    const failure = failing.get(target);
    return {
      target,
      from,
      steps: hidden ? steps.map(({ op }) => op) : steps.length > 0 ? steps : undefined,
      ...(failure ? { failing: hidden ? failure.share : `${failure.share}: ${failure.problem}` } : { sure: accepted }),
    };
  });
  const answers = ((await task.pastAnswers?.()) ?? []).flatMap(({ question, answer, column }) => {
    const [shown] = isPii(column) ? [] : view.show([`${question} ${answer}`], "", false, 300);
    return shown ?? [];
  });
  return {
    instructions: task.instructions,
    target: targetOverview(
      task.target,
      draft.matches.map(({ target }) => target),
      view,
    ),
    file: view.overview(),
    draft: drafted,
    draftFilter: draft.filter,
    pastAnswers: answers.length > 0 ? answers : undefined,
  };
}

/** By target column, why the draft's values do not get in, where many do not. */
async function failuresOf(
  matches: Match[],
  task: MappingTask,
): Promise<Map<string, { share: string; problem: string }>> {
  if (matches.length === 0) return new Map();
  const trial = await tryMapping({ version: 1, columns: matches.map(plainColumn) }, task, task.now).catch((error) => {
    // A draft that cannot run is still the place to start from.
    if (error instanceof SluiceError) return null;
    throw error;
  });
  return new Map(
    (trial?.columns ?? []).flatMap(({ target, rows, failures: [worst] }) => {
      if (!worst || worst.rows <= Math.max(1, rows * FEW)) return [];
      const problem = worst.kind === "unknown" ? "is not an allowed value" : worst.problem;
      return [[target, { share: `${worst.rows} of ${rows} rows`, problem }] as const];
    }),
  );
}

/** The trial on real rows that every result must pass, however confident. */
async function objections(result: Result, mapping: Mapping, task: MappingTask, view: FileView): Promise<string[]> {
  if (result.filter && !task.instructions) return ["The user gave no instructions, so no rows may be filtered out."];
  const stray = result.columns.find(({ target }) => !task.target.columns.some(({ name }) => name === target));
  if (stray) return [`There is no target column ${quote(stray.target)}.`];
  if (mapping.columns.length === 0) return [];
  try {
    const { rows, filtered, undecided, columns } = await tryMapping(mapping, task, task.now);
    const failing = columns.filter(
      (trial) => result.columns.some(({ target }) => target === trial.target) && fails(trial),
    );
    return [
      ...(result.filter && rows > 0 && filtered === rows
        ? ["The filter drops every row. It must be true for the rows to keep."]
        : []),
      ...(result.filter && undecided > rows * FEW
        ? [`The filter is neither true nor false for ${undecided} of ${rows} rows.`]
        : []),
      ...failing.map(
        (trial) => `Too many rows fail or come out empty: ${JSON.stringify(showTrial(trial, task, view))}`,
      ),
    ];
  } catch (error) {
    if (error instanceof SluiceError) return [error.message];
    throw error;
  }
}

function fails({ rows, filled, offered, failures }: ColumnTrial): boolean {
  const total = (unknown: boolean) =>
    failures.reduce((sum, failure) => sum + ((failure.kind === "unknown") === unknown ? failure.rows : 0), 0);
  // One bad row in a short file is the file's fault. A few unknown codes are questions, not failures.
  const manyCodes = failures.some(({ kind, values }) => kind === "unknown" && values.length >= 12);
  return (
    total(false) > Math.max(rows * FEW, Number(filled > 1)) ||
    (offered > 0 && filled === 0 && (total(true) === 0 || manyCodes))
  );
}

/** A model adds to what `builtin` knows. It overrules it only through review, or where the user asked for more steps. */
function weigh(column: Result["columns"][number], drafted: Match | undefined, task: MappingTask): Match | null {
  const match: Match = {
    ...column,
    reason: oneLine(column.reason),
    accepted: column.confidence >= SURE,
    byModel: true,
  };
  if (drafted?.accepted) {
    if (isNothing(column) || sameColumn(column, drafted)) return drafted;
    const asked =
      task.instructions || task.target.columns.some(({ name, description }) => name === column.target && description);
    const keepsSources =
      drafted.from.every((name) => column.from.includes(name)) && !column.steps.some(({ op }) => op === "constant");
    return asked && keepsSources && match.accepted
      ? match
      : { ...match, accepted: false, instead: plainColumn(drafted) };
  }
  if (isNothing(column)) return match.accepted ? null : (drafted ?? null);
  // A value that comes from no cell is made up, unless the user's words called for it.
  const madeUp = column.from.length === 0 && !task.instructions;
  if (column.confidence <= 0.5)
    return { ...match, rivals: drafted?.rivals ?? task.file.columns.map(({ name }) => name) };
  return madeUp ? { ...match, accepted: false } : match;
}
