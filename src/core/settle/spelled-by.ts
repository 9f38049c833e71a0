import type { Step } from "../../spec/mapping.js";
import { readsTwoWays } from "../values/number.js";
import type { Origin } from "./reading.js";

/**
 * Whose spelling reaches a reading step. Only the file's is shared with its other columns, its flags and its past.
 * Steps write the plain one.
 */
export type Speller = "file" | "steps" | "unknown";

const EXPRESSION = /\{[^{}]*\}/g;
const CALCULATES = /\b(?:number|round|significant|abs|floor|format)\(|[-+*/%]/;
const withoutTexts = (expression: string) => expression.replace(/'[^']*'|"[^"]*"/g, "''");

function ofTemplate(template: string): Speller {
  const fixed = template.replace(EXPRESSION, "");
  if (fixed.includes(",")) return "unknown";
  const calculates = template.match(EXPRESSION)?.some((part) => CALCULATES.test(withoutTexts(part)));
  return calculates || fixed.includes(".") ? "steps" : "file";
}

/** `file` when the step leaves marks as it finds them. */
function ofStep(step: Step, origin: Origin): Speller {
  // An agent that swaps one mark for another has chosen what it means.
  const ofMark = (text: string): Speller =>
    !/[.,]/.test(text) ? "file" : text === "." && origin !== "proposed" ? "steps" : "unknown";
  switch (step.op) {
    case "rewrite": {
      const [only, ...more] = new Set(step.rules.map(({ as }) => ofTemplate(as)));
      return !only || more.length > 0 || (step.every && only === "steps") ? "unknown" : only;
    }
    case "replace":
      return ofMark(step.with.replace(/\$\d+/g, ""));
    case "join":
      return ofMark(step.separator);
    case "lookup":
      if ((step.otherwise ?? "keep") !== "keep") return "steps";
      return step.values.some(({ to }) => to !== null && readsTwoWays(to)) ? "unknown" : "file";
    case "default":
      return readsTwoWays(step.value) ? "unknown" : "file";
    case "compute":
      return CALCULATES.test(withoutTexts(step.expression)) || /\d\.\d|['"][.,]['"]/.test(step.expression)
        ? "unknown"
        : "file";
    case "constant":
    case "format":
      return "steps";
    default:
      return "file";
  }
}

/** Who chose the decimal mark of the values that these steps give. */
export function markSpelledBy(steps: Step[], origin: Origin): Speller {
  return steps.map((step) => ofStep(step, origin)).findLast((speller) => speller !== "file") ?? "file";
}

/** Who chose the order of day and month. A step that puts three parts together may have moved them. */
export function orderSpelledBy(steps: Step[]): Speller {
  const templates = steps.flatMap((step) => {
    if (step.op === "rewrite") return step.rules.map(({ as }) => as);
    return step.op === "replace" ? step.with : [];
  });
  return templates.some((template) => (template.match(/\$\d/g) ?? []).length >= 3) ? "unknown" : "file";
}
