import type { Step } from "../../spec/mapping.js";
import { DATE_ORDERS, type DateOrder } from "../../spec/types.js";
import { compileInputs } from "../compile-mapping.js";
import { inOrder, orderOf } from "../values/date-format.js";
import type { Subject } from "./reading.js";

/** The orders that these steps claim for dates with this separator. */
export function claimedOrders(steps: Step[], separator: string): DateOrder[] {
  const formats = steps.flatMap((step) => (step.op === "date" ? (step.formats ?? []) : []));
  const claims = formats.map(orderOf).flatMap((claim) => (claim?.separator === separator ? claim.order : []));
  return [...new Set(claims)];
}

/** The one order that gives the outputs of the user's examples, or that the fixes which they accepted go by. */
export function provenOrder(separator: string, subject: Subject): DateOrder | undefined {
  const { column, examples, profile, now } = subject;
  const formats = [...profile.dates.formats.keys()];
  const explains = (order: DateOrder) => {
    const ordered = formats.flatMap((format) => inOrder(format, order) ?? []);
    const steps = column.steps.map((step) => (step.op === "date" ? { ...step, formats: ordered } : step));
    const [read] = compileInputs({ ...column, steps }, column.from, { now });
    return examples.every(({ input, output }) => read?.([input]) === output);
  };
  const areTelling = column.from.length === 1 && examples.some(({ input }) => input.includes(separator));
  const readsOtherCells = column.steps.some((step) => step.op === "compute" && step.expression.includes("cell("));
  const [only, ...more] =
    areTelling && !readsOtherCells
      ? DATE_ORDERS.filter(explains)
      : claimedOrders(column.fixes?.flatMap(({ steps }) => steps) ?? [], separator);
  return more.length === 0 ? only : undefined;
}
