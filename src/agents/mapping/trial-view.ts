import type { FileView } from "../file-view.js";
import type { Situation } from "./situation.js";
import type { ColumnTrial } from "./trial.js";

const MOST_SHOWN = 4;

/** A column's trial, with its values as the model may see them. */
export function showTrial(trial: ColumnTrial, { target }: Situation, view: FileView) {
  const column = target.columns.find(({ name }) => name === trial.target);
  const masked = column?.pii === true || trial.sources.some((name) => view.isPersonal(name));
  // Any of these names may be what marks bare digits as a phone number. Once marked, they stay masked.
  const show = (values: string[]) =>
    [...trial.sources, trial.target].map((name) => view.show(values, name, masked)).at(-1) ?? [];
  // These stand apart from the cells that gave them, since a pair would tell what a stand-in stands for.
  const own = masked ? trial.constants.filter((value) => view.echo(value)) : [];
  const showResult = (value: string) =>
    own.includes(value)
      ? "(one of yourValues)"
      : masked && column?.values?.includes(value)
        ? "(an allowed value)"
        : show([value])[0];
  return {
    target: trial.target,
    filled: `${trial.filled} of ${trial.rows}`,
    ...(masked && { masked }),
    examples: trial.examples.flatMap(({ before, after }) => {
      const cells = view.showRow(trial.sources, before, masked);
      return cells ? { before: cells, after: after === null ? null : showResult(after) } : [];
    }),
    ...(own.length > 0 && { yourValues: own.map((value) => view.echo(value)) }),
    failures: trial.failures.slice(0, MOST_SHOWN).map(({ kind, problem, rows, values }) => ({
      rows,
      problem:
        kind === "unknown" ? `${masked ? "is not an allowed value" : problem} (a person is asked about each)` : problem,
      values: show(kind === "unknown" ? values : values.slice(0, MOST_SHOWN)),
    })),
  };
}
