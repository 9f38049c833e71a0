import { compileExpression } from "../../core/expression/compile-expression.js";
import { Misfit } from "../../core/misfit.js";
import { compileRules } from "../../core/rules/compile-rules.js";
import type { Queryable } from "../../postgres/database.js";
import { qualified, resolveTable } from "../../postgres/table-name.js";
import { labelsOf, NO_LABEL } from "../../spec/classify.js";
import { wrongSetting } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { pipelineSchema } from "../../spec/pipeline.js";
import type { Target } from "../../spec/target.js";
import { quote } from "../../spec/words.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { now } from "../context.js";
import { wrongCondition } from "./router.js";

/** For each route to another table, a pipeline of its own, with its own mappings and answers. */
export async function branchesOf(database: Queryable, trunk: PipelineVersion): Promise<PipelineVersion[]> {
  const { name, source, gate, monitor, drift, retainDays, model, routes = [] } = trunk.pipeline;
  const tables = [qualified(trunk.table)];
  const branches: PipelineVersion[] = [];
  for (const [route, { when, to }] of routes.entries()) {
    try {
      compileExpression(when, { name: () => () => null, cell: () => () => null });
    } catch (error) {
      throw wrongCondition(route, error);
    }
    if (typeof to !== "object") continue;
    const { rules, mappings, ...target } = to;
    const table = await resolveTable(database, target.table);
    if (tables.includes(qualified(table)))
      throw wrongSetting(
        `routes.${route}.to.table`,
        "rows go to this table already",
        "Join the conditions with ||, or leave the route out.",
      );
    if (modeOf(target) === "replace" || modeOf(trunk.pipeline.target) === "replace")
      throw wrongSetting(
        `routes.${route}`,
        "a replace cannot be split between tables",
        "Use upsert, or a pipeline for each table.",
      );
    tables.push(qualified(table));
    const pipeline = pipelineSchema.parse({
      version: 1,
      name,
      source,
      gate,
      monitor,
      drift,
      retainDays,
      model,
      target,
      rules,
      mappings,
    });
    const { yes, force, replays, path } = trunk;
    // What is stored of the main pipeline is only what sorts the rows.
    const sorter = pipelineSchema.parse({ version: 1, name, target: trunk.pipeline.target, routes });
    branches.push({
      pipeline,
      table,
      yes,
      force,
      replays,
      path,
      branch: { route, trunk: { pipeline: sorter, table: trunk.table } },
    });
  }
  return branches;
}

/** A label that its column would refuse is a fault of the pipeline, and not of each row. */
export function checkLabels({ pipeline }: PipelineVersion, target: Target): void {
  for (const column of target.columns) {
    const classify = pipeline.target.columns?.[column.name]?.classify;
    if (!classify) continue;
    const [place, labels] = [`target.columns.${column.name}.classify.labels`, Object.keys(labelsOf(classify))];
    if (labels.length < 2) throw wrongSetting(place, "there is nothing to choose between", "Give two labels or more.");
    if (labels.includes(NO_LABEL))
      throw wrongSetting(place, `${NO_LABEL} is the answer for no label`, "Call it something else.");
    const check = compileRules(column, { now: now() });
    for (const label of labels) {
      const fitted = check(label);
      if (fitted !== label)
        throw wrongSetting(
          place,
          `${quote(label)} ${fitted instanceof Misfit ? fitted.problem : "is not spelled as the column keeps it"}`,
          "Change the label or the column.",
        );
    }
  }
}

/** A route must not be a way round `protect`, so its table has to say how it stores each such column that it may get. */
export function checkProtected({ pipeline, branch }: PipelineVersion, target: Target): void {
  if (!branch) return;
  for (const [name, { protect }] of Object.entries(branch.trunk.pipeline.target.columns ?? {})) {
    const mayGetIt = target.evolves || target.columns.some((column) => column.name === name);
    if (protect && mayGetIt && !pipeline.target.columns?.[name])
      throw wrongSetting(
        `routes.${branch.route}.to.columns`,
        `${name} is protected in the main table, and would be stored in the clear here`,
        `List the table's columns there, and ${name} with protect: ${protect} if it is one of them.`,
      );
  }
}
