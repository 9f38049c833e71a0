import type { Step } from "../spec/mapping.js";
import { count, list, quote } from "../spec/words.js";

/** A step in a few words, or null for one that is not worth a reader's time. */
function describeStep(step: Step): string | null {
  switch (step.op) {
    case "nulls":
      return step.values ? `${list(step.values.map(quote), "or", 4)} as null` : null;
    case "case":
      return `${step.to} case`;
    case "default":
    case "constant":
      return `${step.op} ${step.value === null ? "null" : quote(step.value)}`;
    case "number": {
      const traits = [
        step.decimal && `decimal ${step.decimal === "." ? "point" : "comma"}`,
        step.currency && `in ${list(step.currency, "or")}`,
        step.percent && `5% as ${step.percent === "points" ? "5" : "0.05"}`,
        step.leadingZeros && "leading zeros dropped",
      ];
      return ["number", ...traits].filter(Boolean).join(", ");
    }
    case "scale":
      return step.by === "1" ? "trailing zeros dropped" : `times ${step.by}`;
    case "round":
      return `round to ${count(step.places, "place")}`;
    case "date":
      return step.formats?.length ? list(step.formats, "or", 4) : "date";
    case "epoch":
      return step.unit === "spreadsheet-days" ? "spreadsheet day number" : `${step.unit} since 1970`;
    case "zone":
      return [step.from && `in ${step.from}`, step.to && `as ${step.to} time`].filter(Boolean).join(", ");
    case "keep":
      return `keep the ${step.part}`;
    case "lookup": {
      const changed = step.values.filter(({ from, to }) => from !== to);
      return changed.length
        ? list(
            changed.map(({ from, to }) => `${quote(from)} as ${to ?? "null"}`),
            "and",
            4,
          )
        : "allowed values, in any case";
    }
    case "split":
      return `part ${step.part}${step.through ? ` to ${step.through}` : ""} split at ${quote(step.separator)}`;
    case "join":
      return `joined by ${quote(step.separator)}`;
    case "first":
      return "first that is not empty";
    case "extract":
      return `extract ${step.pattern}`;
    case "replace":
      return `replace ${step.pattern} with ${quote(step.with)}`;
    case "rewrite":
      return step.rules
        .map(({ pattern, as }) => (pattern ? `${step.every ? "every " : ""}${pattern} as ${as}` : `written as ${as}`))
        .join("; or ");
    case "format":
      return `in the format ${quote(step.as)}`;
    case "compute":
      return step.expression;
    case "trim":
    case "boolean":
      return step.op;
  }
}

export function describeSteps(steps: Step[]): string[] {
  return steps.map(describeStep).filter((words) => words !== null);
}
