import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isSeq, parseDocument } from "yaml";
import { describeRule } from "../../core/rules/describe-rule.js";
import type { Queryable } from "../../postgres/database.js";
import { displayName, resolveTable } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import type { Pipeline } from "../../spec/pipeline.js";
import { isPipelinePath } from "../../spec/pipeline-path.js";
import { hasLimits, LIMITS, type PlacedRule, type Rule, rulesOf } from "../../spec/rule.js";
import { quote } from "../../spec/words.js";
import { newestVersions, type PipelineVersion } from "../../store/pipelines.js";
import { deleteRule, learntRules, markExported } from "../../store/rules.js";
import type { Context } from "../context.js";
import { readPipelineFile } from "../pipeline-file.js";
import { writePipelineFile } from "../pipeline-yaml.js";

export interface ListedRule {
  pipeline: string;
  table: string;
  /** Of a learnt rule, for `drop`. Null for one that the pipeline itself has. */
  id: number | null;
  /** Where it is written. */
  place: string;
  action: "hold" | "warn";
  /** The rule in words. */
  text: string;
  rule: Rule;
}

type Version = Pick<PipelineVersion, "pipeline" | "table" | "path">;

async function fromFile({ env }: Context, database: Queryable, path: string): Promise<Version> {
  const pipeline = await readPipelineFile(path, env);
  return { pipeline, table: await resolveTable(database, pipeline.target.table), path };
}

/** The rules that apply to a pipeline, given as a path or a name, or to every pipeline as it last ran. */
export async function listRules(context: Context, pathOrName?: string): Promise<ListedRule[]> {
  const database = await context.database();
  const isPath = pathOrName !== undefined && (isPipelinePath(pathOrName) || existsSync(pathOrName));
  const versions = isPath
    ? [await fromFile(context, database, pathOrName)]
    : await newestVersions(database, pathOrName ?? null);
  if (pathOrName !== undefined && versions.length === 0)
    throw new SluiceError("usage", `no pipeline ${quote(pathOrName)} has run here`, {
      remedy: "See the names with: sluice runs",
    });

  const listed: ListedRule[] = [];
  for (const version of versions) {
    const { pipeline, table } = version;
    const learnt = await learntRules(database, version);
    for (const { id = null, place, rule } of [...columnLimits(pipeline), ...rulesOf({ pipeline, learnt })]) {
      const [action, text] = [rule.action ?? "hold", describeRule(rule)];
      listed.push({ pipeline: pipeline.name, table: displayName(table), id, place, action, text, rule });
    }
  }
  return listed;
}

function columnLimits({ target }: Pipeline): PlacedRule[] {
  return Object.entries(target.columns ?? {}).flatMap(([column, settings]) => {
    const limits = LIMITS.flatMap((key) => (settings[key] === undefined ? [] : [[key, settings[key]]]));
    return hasLimits(settings)
      ? { place: `target.columns.${column}`, rule: { column, ...Object.fromEntries(limits) } }
      : [];
  });
}

/** Forgets a learnt rule. Rows that it has held stay held. */
export async function dropRule(
  context: Context,
  id: number | string,
): Promise<{ id: number; text: string; rule: Rule }> {
  const dropped = /^\d{1,15}$/.test(String(id)) ? await deleteRule(await context.database(), Number(id)) : undefined;
  if (dropped) return { id: Number(id), text: describeRule(dropped.rule), rule: dropped.rule };
  throw new SluiceError("usage", `there is no learnt rule ${quote(String(id))}`, {
    remedy: "See the ids with: sluice rules list. A rule in a pipeline file is removed there.",
  });
}

/** A pipeline's text with its learnt rules added, and how many those are. */
export async function withRules(database: Queryable, version: Version, text: string) {
  const learnt = await learntRules(database, version);
  const added = rulesOf({ pipeline: version.pipeline, learnt }).filter(({ id }) => id !== undefined);
  const document = parseDocument(text);
  if (!isSeq(document.get("rules"))) document.set("rules", document.createNode([]));
  for (const { rule } of added) document.addIn(["rules"], document.createNode(rule, { flow: true }));
  const ids = learnt.map(({ id }) => id);
  return { text: added.length > 0 ? document.toString({ lineWidth: 120 }) : text, rules: added.length, ids };
}

/** Writes the learnt rules into a pipeline's file, which alone speaks for them from then on. */
export async function exportRules(context: Context, database: Queryable, path: string) {
  const { text, rules, ids } = await withRules(
    database,
    await fromFile(context, database, path),
    await readFile(path, "utf8"),
  );
  if (rules > 0) await writePipelineFile(path, text);
  await markExported(database, ids);
  return { text, rules };
}
