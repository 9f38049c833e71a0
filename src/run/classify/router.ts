import { compileExpression } from "../../core/expression/compile-expression.js";
import type { Objection } from "../../core/judge.js";
import { Misfit, type Value } from "../../core/misfit.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { trimmed } from "../../core/values/words.js";
import { messageOf, wrongSetting } from "../../spec/errors.js";
import type { Route } from "../../spec/pipeline.js";
import type { Question } from "../../spec/question.js";
import { list, quote } from "../../spec/words.js";
import type { Label } from "./label-reader.js";
import { findSource } from "./labelled-column.js";

/** Where a row goes: the place of its route, or -1 if it meets none. */
export type Decision = { route: number } | { route?: undefined; objection: Omit<Objection, "column">; isOpen: boolean };

interface Row {
  cells: string[];
  labels: Label[];
  /** Set to read a cell such as `12.500` with its point between thousands. */
  isGrouped?: boolean;
}

const TWO_WAYS = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** The first route whose condition holds. `isOpen` when an answer could still send the row to another table. */
type Router = (cells: string[], labels: Label[]) => Decision;

export const wrongCondition = (route: number, error: unknown) =>
  wrongSetting(`routes.${route}.when`, messageOf(error), "Correct the condition.");

/**
 * A name in a condition is a labelled column, or else a column of the file. Routes are followed before the file's
 * decimal mark is settled, so where that may be a comma, a comparison of sizes must hold under both marks.
 */
export function compileRoutes(routes: Route[], sources: string[], labelled: string[], mayHaveCommas: boolean): Router {
  let doubted: string | null = null;
  const cell = (name: string) => {
    const source = findSource(sources, name);
    if (source === undefined)
      throw new Error(`the file has no column ${quote(name)}; it has ${list(sources.map(quote), "and", 30)}`);
    const place = sources.indexOf(source);
    return ({ cells, isGrouped }: Row) => {
      const text = trimmed(cells[place]);
      if (!mayHaveCommas || !TWO_WAYS.test(text)) return text || null;
      doubted = text;
      return isGrouped ? text.replace(".", "") : text;
    };
  };
  const name = (wanted: string): ((row: Row) => Value) => {
    const place = labelled.indexOf(wanted);
    if (place < 0) return cell(wanted);
    return ({ labels }) => {
      const label = labels[place] ?? null;
      return typeof label === "string" || label === null ? label : label.misfit;
    };
  };
  const underBothMarks = (evaluate: (row: Row) => Value) => (row: Row) => {
    doubted = null;
    const result = evaluate(row);
    const isSure = doubted === null || result instanceof Misfit || result === evaluate({ ...row, isGrouped: true });
    return isSure ? result : new Misfit("rule", "can be read as two numbers", doubted);
  };
  const conditions = routes.map(({ when }, n) => {
    try {
      const evaluate = compileExpression(when, { name, cell });
      return mayHaveCommas && /[<>]/.test(when) ? underBothMarks(evaluate) : evaluate;
    } catch (cause) {
      throw wrongCondition(n, cause);
    }
  });

  return (cells, labels) => {
    for (const [route, condition] of conditions.entries()) {
      const result = condition({ cells, labels });
      if (result === "true") return { route };
      if (result === "false" || result === null) continue;
      const unsure = labels.find((label) => typeof label === "object" && label?.misfit === result);
      if (unsure && typeof unsure === "object")
        return { objection: unsure, isOpen: routes.slice(route).some(({ to }) => typeof to === "object") };
      const { problem, value } =
        result instanceof Misfit ? result : { problem: "is neither true nor false", value: result };
      return {
        objection: { misfit: new Misfit("rule", `${problem}, so route ${route + 1} cannot decide`, value) },
        isOpen: false,
      };
    }
    return { route: -1 };
  };
}

/** One for each file, as an answer about today's rows says nothing of tomorrow's. */
export function reviewQuestion({ when }: Route, file: { name: string; hash: string }): Question {
  return {
    cause: causeOf("route", when, file.hash),
    kind: "rows",
    stage: "classify",
    column: null,
    question: `Rows of ${file.name} go to review, since ${when}. Load them, or filter them out?`,
    options: ["load", "filter"],
    suggestion: null,
    rejection: null,
    evidence: [],
  };
}
