import { byRule, ruleWarning } from "../../core/rules/describe-rule.js";
import { wrongRule } from "../../core/rules/row-rules.js";
import { isNumeric } from "../../core/values/type-families.js";
import type { Queryable } from "../../postgres/database.js";
import { describeTable } from "../../postgres/describe-table.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import { countBreaches, type Parent, refuseBreaches, type SetRule } from "../../postgres/write/rules.js";
import type { StagedWrite } from "../../postgres/write/staged-write.js";
import { SluiceError } from "../../spec/errors.js";
import { type PlacedRule, type Rule, rulesOf, uniqueColumns } from "../../spec/rule.js";
import type { Table } from "../../spec/table.js";
import type { Target } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { readFile } from "../../store/files.js";
import { heldRowsAt } from "../../store/held-rows.js";
import type { Job } from "../job.js";

const REFERENCE = /^(.+)\.(?:"((?:[^"]|"")+)"|([^."]+))$/;

/** The column that a rule's `references` names, if it has one. Throws where that cannot work. */
export async function findParent(database: Queryable, placed: PlacedRule, target: Target): Promise<Parent | undefined> {
  const { references, column: name } = placed.rule;
  if (references === undefined) return undefined;
  const [, tableName, quoted, plain] = REFERENCE.exec(references.trim()) ?? [];
  if (!tableName) throw wrongRule(placed, `${quote(references)} names no column`, "Write references: TABLE.COLUMN.");
  const refuse = (error: unknown): never => {
    throw error instanceof SluiceError && error.code === "usage"
      ? wrongRule(placed, error.problem, error.remedy)
      : error;
  };
  const table = await resolveTable(database, tableName).catch(refuse);
  const column = plain ?? quoted?.replaceAll('""', '"') ?? "";
  const isOwn = qualified(table) === qualified(target.table);
  if (isOwn && !target.exists && target.evolves) return { table, column, asText: false };
  const described = isOwn ? target : await describeTable(database, table).catch(refuse);
  if (!described) throw wrongRule(placed, `there is no table ${displayName(table)}`, "Create it, or correct its name.");
  const theirs = described.columns.find((each) => each.name === column);
  if (!theirs) {
    const names = described.columns.map((each) => quote(each.name));
    throw wrongRule(
      placed,
      `${displayName(table)} has no column ${quote(column)}`,
      `Name one of ${list(names, "or")}.`,
    );
  }
  const ours = target.columns.find((each) => each.name === name);
  // By the types that they are stored in: a pipeline may read a text column as numbers.
  const isText = ({ type, databaseType = "" }: typeof theirs) => type === "text" || /^(?:text|char)/.test(databaseType);
  if (!ours) return { table, column, asText: true };
  if (isText(ours) || isText(theirs)) return { table, column, asText: ours.databaseType !== theirs.databaseType };
  if (ours.type === theirs.type || (isNumeric(ours.type) && isNumeric(theirs.type)))
    return { table, column, asText: false };
  throw wrongRule(placed, `${ours.name} is ${ours.type}, and ${references} is ${theirs.type}`);
}

/** Applies `unique` and `references` to a stage. `inputs` are by file; released rows have none. */
export async function applySetRules(job: Job, write: StagedWrite, inputs?: Map<number, Table>): Promise<void> {
  const { session } = write.stage;
  const isFilled = (name: string) => write.files.some(({ columns }) => columns.includes(name));
  const all: (SetRule & { rule: Rule })[] = [];
  for (const placed of rulesOf(job)) {
    const { rule } = placed;
    const named = (problem: string) => byRule(problem, rule);
    const parent = await findParent(session, placed, write.target);
    if (parent) all.push({ rule, named, columns: [rule.column ?? ""], parent });
    if (rule.unique) all.push({ rule, named, columns: uniqueColumns(rule) });
  }
  const rules = all.filter(({ columns }) => columns.every(isFilled));
  await refuseBreaches(
    write,
    rules.filter(({ rule }) => rule.action !== "warn"),
  );

  for (const each of rules.filter(({ rule }) => rule.action === "warn")) {
    for (const { fileId, rows, position, value, problem } of await countBreaches(write, each)) {
      const input = inputs?.get(fileId);
      const line = input ? await lineAt(input, position) : (await heldRowsAt(session, fileId, [position]))[0]?.line;
      const example = `${each.columns.join(", ")} ${quote(value)} ${problem}`;
      job.run.warn((await readFile(session, fileId)).name, [ruleWarning(each.rule, rows, line ?? 0, example)]);
    }
  }
}

async function lineAt(input: Table, position: number): Promise<number | undefined> {
  let start = 0;
  for await (const { lines } of input.batches()) {
    if (position < start + lines.length) return lines[position - start];
    start += lines.length;
  }
  return undefined;
}
