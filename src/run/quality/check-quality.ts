import { compileRule, wrongRule } from "../../core/rules/row-rules.js";
import type { Queryable } from "../../postgres/database.js";
import { describeTable, isEmpty } from "../../postgres/describe-table.js";
import { modeOf } from "../../spec/mode.js";
import { protectionsOf, type QualitySettings, rulesOf, uniqueColumns } from "../../spec/rule.js";
import type { Target } from "../../spec/target.js";
import { keyMarksOf, type PipelineVersion } from "../../store/pipelines.js";
import { type Context, now } from "../context.js";
import { checkKey, checkRoom } from "./protect.js";
import { findParent } from "./set-rules.js";

/** Says what is wrong with a pipeline's rules, duplicates or protected columns before any file is read. Gives the version to run. */
export async function checkQuality(
  context: Context,
  database: Queryable,
  version: PipelineVersion,
  target: Target,
): Promise<PipelineVersion> {
  const settings: QualitySettings = version.pipeline;
  const targets = target.exists || !target.evolves ? target.columns : null;
  const surroundings = { now: now() };
  const rules = rulesOf(version);
  for (const placed of rules) {
    compileRule(placed, targets, surroundings);
    await findParent(database, placed, target);
  }
  if (settings.duplicates)
    compileRule({ rule: { unique: settings.duplicates.columns }, place: "duplicates.columns" }, targets, surroundings);

  const protections = protectionsOf(settings);
  const stored = protections.size > 0 ? await describeTable(database, target.table) : null;
  const { key, latestBy } = version.pipeline.target;
  const compared = [
    ...(key ?? (modeOf(version.pipeline.target) === "append" ? [] : target.key)),
    ...rules.flatMap(({ rule }) => [...uniqueColumns(rule), ...(rule.references ? [rule.column] : [])]),
  ];
  for (const column of target.columns) {
    const { name } = column;
    const protection = protections.get(name);
    if (!protection) continue;
    const place = { place: `target.columns.${name}.protect` };
    checkRoom(
      column,
      stored?.columns.find((each) => each.name === name),
      protection,
    );
    if (name === latestBy) throw wrongRule(place, "protected values have no order", "Name another column as latestBy.");
    if (protection === "mask" && (column.unique || compared.includes(name)))
      throw wrongRule(place, "different values have the same mask, so it cannot tell rows apart", "Use protect: hash.");
  }
  const earlier = stored && !(await isEmpty(database, target.table)) ? await keyMarksOf(database, target.table) : [];
  const keyMark = checkKey(context, settings, earlier);
  return { ...version, ...(keyMark && { keyMark }) };
}
