import { dirname, resolve } from "node:path";
import { proposeRules } from "../../agents/quality/rules/agent.js";
import { FEWEST_ROWS, type TriedRule } from "../../agents/quality/rules/task.js";
import { describeRule } from "../../core/rules/describe-rule.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { readForeignKeys } from "../../postgres/constraints.js";
import { keyedNeighbours } from "../../postgres/parents.js";
import { displayName, identifier, resolveTable } from "../../postgres/table-name.js";
import { findFiles } from "../../sources/find-files.js";
import { SluiceError } from "../../spec/errors.js";
import { filePatternsOf, type PipelineInput } from "../../spec/pipeline.js";
import type { Question } from "../../spec/question.js";
import type { Cost } from "../../spec/report.js";
import { protectionsOf, type Rule, ruleKey, rulesOf } from "../../spec/rule.js";
import { count, quote } from "../../spec/words.js";
import { queueQuestion } from "../../store/questions.js";
import { proposedRules } from "../../store/rules.js";
import { type FileInput, nameOf } from "../arrival.js";
import { type Context, now } from "../context.js";
import { targetOf } from "../load/method.js";
import { modelSettings } from "../open-models.js";
import { readPipeline } from "../pipeline-file.js";
import { impliedPipeline, withOptions } from "../pipeline-flags.js";
import { withTable } from "../read-file.js";
import type { RunOptions } from "../run-files.js";
import { openLoneAgent } from "../study/lone-agent.js";
import { checkQuality } from "./check-quality.js";
import { HIDDEN, protector } from "./protect.js";
import { readAsStored } from "./read-as-stored.js";
import { MOST_TRIED_ROWS, trialsOn } from "./trial.js";

export interface SuggestOptions extends Omit<RunOptions, "force" | "dryRun"> {
  /** A pipeline, as a path or an object. Without one, `table` names the table that `load` fills. */
  pipeline?: string | PipelineInput;
  table?: string;
  /** Default: the last of the pipeline's source files. */
  file?: FileInput;
  /** What is true of good rows, in your own words. It needs a model. */
  say?: string;
}

export interface SuggestedRule extends TriedRule {
  /** Of its question. */
  id: number;
  /** The rule in words. */
  text: string;
  suggestion: "hold" | "warn";
}

export interface SuggestResult {
  pipeline: string;
  file: string;
  rules: SuggestedRule[];
  cost: Cost;
  warnings: string[];
}

/** Proposes rules, tries each on a file, and queues it. It loads nothing. */
export async function suggestRules(context: Context, options: SuggestOptions): Promise<SuggestResult> {
  const { version, file } = await chooseSubject(context, options);
  const { pipeline } = version;
  const database = await context.database();
  await checkQuality(context, database, version, await targetOf(database, version));
  const model = modelSettings(context, options, pipeline.model);
  const agent = await openLoneAgent(context, { model }, { database, pipeline: pipeline.name });

  return withTable(file, pipeline.source.read, async (input) => {
    const name = nameOf(file);
    const { sourceId, target, rows } = await readAsStored(context, database, version, input, name, agent.session);
    const protections = protectionsOf(pipeline);
    const stored = (column: string, value: string) =>
      protections.get(column) === "hash" ? protector(context, column, "hash")(value) : value;
    const neighbours = (await keyedNeighbours(database, target.table)).map(({ name, key }) => ({
      name,
      references: `${displayName({ ...target.table, name })}.${/^\w+$/.test(key) ? key : identifier(key)}`,
    }));
    const task = { rows, columns: target.columns, neighbours, words: options.say };

    const written = rulesOf({ pipeline }).map(({ rule }) => ruleKey(rule));
    const proposed = await proposedRules(database, version);
    const earlier = (rule: Rule) => proposed.find((each) => ruleKey(each.rule) === ruleKey(rule));
    const foreignKeys = target.exists ? await readForeignKeys(database, target.table) : [];
    const isNew = (rule: Rule) => !written.includes(ruleKey(rule)) && !earlier(rule)?.answer;
    const isNeedless = ({ column = "", unique, references }: Rule) =>
      (unique && String(pipeline.target.key) === column) ||
      (references && foreignKeys.some(({ columns }) => columns.includes(column)));
    const trials = trialsOn({ database, target, rows, stored, now: now() });
    const proposal = await proposeRules(
      { ...task, ...trials },
      agent.session,
      (rule) => isNew(rule) && !isNeedless(rule),
    );

    const [rules, warnings]: [SuggestedRule[], string[]] = [[], [...proposal.warnings]];
    for (const tried of proposal.rules) {
      const [text, before] = [describeRule(tried.rule), earlier(tried.rule)];
      if (!isNew(tried.rule)) {
        const rejected =
          before?.answer === "reject" && `was rejected. To be asked again: sluice rules drop ${before.id}`;
        warnings.push(`The rule that ${text} ${rejected || "applies already."}`);
        continue;
      }
      if (
        tried.rule.column &&
        protections.get(tried.rule.column) === "mask" &&
        (tried.rule.unique || tried.rule.references)
      )
        continue;
      for (const { values } of tried.trial.examples)
        for (const column of Object.keys(values)) if (protections.has(column)) values[column] = HIDDEN;
      const suggestion = suggestionFor(tried);
      const id = before?.id ?? (await queueQuestion(database, sourceId, questionOf(tried, name), tried.trial.caught));
      if (id !== undefined) rules.push({ ...tried, id, text, suggestion });
    }
    const tried = rules[0]?.trial.rows ?? 0;
    if (tried >= MOST_TRIED_ROWS) warnings.push(`The rules were tried on the first ${count(tried, "row")}.`);
    if (rules.length === 0 && warnings.length === 0)
      warnings.push(
        `A rule needs at least ${FEWEST_ROWS} rows that bear it out, and one that was answered is not asked again.`,
      );
    return { pipeline: pipeline.name, file: name, rules, cost: agent.cost(), warnings };
  });
}

async function chooseSubject(context: Context, options: SuggestOptions) {
  const { pipeline: source, table: name, yes = false } = options;
  const usage = (problem: string) =>
    new SluiceError("usage", problem, { remedy: "Use: sluice rules suggest PIPELINE [FILE], or FILE --table NAME" });
  if ((source === undefined) === (name === undefined)) throw usage("give either a pipeline or a table");
  const written = source === undefined ? undefined : await readPipeline(source, context.env);
  const folder = typeof source === "string" ? dirname(resolve(source)) : process.cwd();
  const file = options.file ?? (await findFiles(written ? filePatternsOf(written) : [], folder)).at(-1);
  if (file === undefined) throw usage("there is no file to try rules on");
  const table = await resolveTable(await context.database(), written?.target.table ?? name ?? "");
  const pipeline = withOptions(written ?? impliedPipeline(displayName(table)), options);
  const path = typeof source === "string" ? resolve(source) : undefined;
  return { version: { pipeline, table, yes, path }, file };
}

/** A form or a sign that held so far may well change; what the user said, and what rows owe each other, should not. */
function suggestionFor({ rule, by }: TriedRule): "hold" | "warn" {
  return rule.action ?? (by === "builtin" && (rule.pattern !== undefined || rule.min !== undefined) ? "warn" : "hold");
}

function questionOf(tried: TriedRule, file: string): Question {
  const {
    rule: { action: _, ...rule },
    reason,
    by,
    trial,
  } = tried;
  const examples = trial.examples.map(
    ({ line, values }) =>
      `line ${line}: ${Object.entries(values)
        .map(([column, value]) => `${column} ${quote(value)}`)
        .join(", ")}`,
  );
  return {
    cause: causeOf("rule", ruleKey(rule)),
    kind: "rule",
    stage: "validate",
    column: null,
    question: `Should it be a rule that ${describeRule(rule)}?`,
    options: ["hold", "warn", "reject"],
    suggestion: suggestionFor(tried),
    rejection: "reject",
    evidence: [
      `${reason} (${by})`,
      `It would catch ${trial.caught === 0 ? "none" : trial.caught.toLocaleString("en-US")} of ${count(trial.rows, "row")} in ${file}.`,
      ...examples,
    ],
    subject: { rule },
  };
}
