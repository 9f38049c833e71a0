import type { Step } from "../../spec/mapping.js";
import { quote } from "../../spec/words.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { ROUNDED_ID } from "../values/words.js";
import type { Inquiry } from "./inquiry.js";

/** Exports write `="00123"` so that a spreadsheet keeps the zeros. The value is what stands inside. */
const TEXT_GUARD = '^="([^"]*)"$';

/** The steps, after one that unwraps the cells if this column's are wrapped. */
export function withoutTextGuards(steps: Step[], { name, samples }: ColumnProfile, inquiry: Inquiry): Step[] {
  const guard = new RegExp(TEXT_GUARD);
  const guarded = samples.filter((sample) => guard.test(sample));
  const readsCells = steps.some((step) => ["replace", "extract", "rewrite", "split", "lookup"].includes(step.op));
  if (guarded.length * 2 <= samples.length || readsCells) return steps;
  inquiry.notes.add(`Cells in ${quote(name)} were loaded without the ="..." around them.`);
  return [{ op: "replace", pattern: TEXT_GUARD, with: "$1" }, ...steps];
}

/** Text is loaded as it is written, but the user should know that the digits were lost before it came. */
export function noteRoundedIds(name: string, values: (string | null)[], inquiry: Inquiry): void {
  const rounded = values.find((value) => value && ROUNDED_ID.test(value));
  if (!rounded) return;
  inquiry.notes.add(
    `${quote(name)} has values such as ${quote(rounded)}. If these are long ids, a spreadsheet has cut their digits off: export them as text.`,
  );
}
