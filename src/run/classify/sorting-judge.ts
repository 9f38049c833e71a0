import { type Objection, object, type Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import { MISSING } from "../../core/rules/compile-rules.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Route } from "../../spec/pipeline.js";
import type { RowBatch } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import { count } from "../../spec/words.js";
import { readMemory } from "../../store/layouts.js";
import type { Judging, RowJudge } from "../load/row-judge.js";
import { type Decision, reviewQuestion } from "./router.js";
import { openSorting } from "./sorting.js";

/** Adds the classify stage to a judge: labels, and routes. */
export async function sortingJudge(
  judging: Judging,
  mapping: Mapping,
  targets: TargetColumn[],
  inner: RowJudge,
): Promise<RowJudge> {
  const { context, version, file, whole, time = async (_, work) => work() } = judging;
  const sorting = await openSorting(judging, mapping);
  const labelled = sorting.own.map((reader) => ({
    reader,
    column: targets.find(({ name }) => name === reader.column.name) as TargetColumn,
  }));
  // The table may require a label where the pipeline does not say so.
  for (const { reader, column } of labelled) reader.column.required ||= column.required === true;
  const routes = (version.branch?.trunk ?? version).pipeline.routes ?? [];
  const { answers } = await readMemory(whole?.job.run.database ?? (await context.database()), file.sourceId);
  const reviews = routes.map((route) => (route.to === "review" ? reviewQuestion(route, file) : null));
  let hasOpenRoutes = false;
  let unrouted = 0;

  const leaveOut = (verdicts: Verdicts, row: number) => {
    verdicts.objections.delete(row);
    verdicts.filtered.add(row);
  };
  const holdOnly = (verdicts: Verdicts, row: number, objection: Omit<Objection, "column">) => {
    verdicts.objections.set(row, [{ column: null, ...objection }]);
    verdicts.filtered.delete(row);
  };
  const follow = (verdicts: Verdicts, row: number, decision: Decision) => {
    // The cells of a damaged row say nothing of where it belongs, so the main table holds it.
    const isDamaged = verdicts.objections.get(row)?.[0]?.misfit.kind === "damage";
    const isOwn = isDamaged || decision.route === undefined ? !version.branch : sorting.takes(decision.route);
    if (!isOwn && judging.isRelease)
      return holdOnly(verdicts, row, { misfit: belongsElsewhere(routes[decision.route ?? -1]) });
    if (!isOwn) {
      if (isDamaged || decision.route === undefined) unrouted++;
      verdicts.elsewhere = (verdicts.elsewhere ?? 0) + 1;
      return leaveOut(verdicts, row);
    }
    if (isDamaged) return;
    if (decision.route === undefined) {
      hasOpenRoutes ||= decision.isOpen;
      return holdOnly(verdicts, row, decision.objection);
    }
    const question = reviews[decision.route];
    const fate = question ? (answers.get(question.cause) ?? "review") : routes[decision.route]?.to;
    if (fate === "filter") leaveOut(verdicts, row);
    if (fate === "review" && question)
      object(verdicts, row, { column: null, misfit: new Misfit("rule", "a route sends it to review"), question });
  };

  const classify = async (batch: RowBatch, verdicts: Verdicts) => {
    const { labels, decisions } = await sorting.sort(batch);
    for (const [row, decision] of decisions.entries()) follow(verdicts, row, decision);
    for (const { reader, column } of labelled) {
      const values = (labels.get(reader) ?? []).map((label, row) => {
        if (typeof label === "string" || (label === null && !column.required)) return label;
        const objection = label ?? { misfit: MISSING };
        // Where the label was to decide the route, the row is held for it already.
        if (decisions[row] === undefined || decisions[row].route !== undefined)
          object(verdicts, row, { column, ...objection });
        return objection.misfit;
      });
      verdicts.values.push(values);
    }
  };

  return {
    ...inner,
    columns: [...inner.columns, ...labelled.map(({ column }) => column)],
    labels: sorting.reports,
    hasOpenRoutes: () => hasOpenRoutes,
    unrouted: () => unrouted,
    async judge(batch) {
      const verdicts = await inner.judge(batch);
      await time("classify", () => classify(batch, verdicts));
      return verdicts;
    },
    notes: () =>
      sorting.own.flatMap(({ accepted, column }) =>
        accepted > 0
          ? `--yes took the likeliest ${column.name} for ${count(accepted, "value")} below the threshold.`
          : [],
      ),
  };
}

function belongsElsewhere(route: Route | undefined): Misfit {
  const table = typeof route?.to === "object" ? route.to.table : "the main table";
  return new Misfit("rule", `it now belongs in ${table}; replay its run to route it again`);
}
