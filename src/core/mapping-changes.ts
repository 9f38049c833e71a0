import type { ColumnMapping, Mapping } from "../spec/mapping.js";
import type { TableChange } from "../spec/target.js";
import { list, quote } from "../spec/words.js";
import { describeSteps } from "./describe-step.js";

const sourcesOf = ({ from }: ColumnMapping) => list(from.map(quote)) || "no source column";
const stepsOf = ({ steps }: ColumnMapping) => describeSteps(steps).join("; ") || "none";

/** What differs from the mapping and table before, in words for the report. */
export function describeChanges(before: Mapping | null, after: Mapping, table: TableChange[]): string[] {
  const changes = table.map(({ column, type, was, outgrown }) =>
    was
      ? `column ${column} widened from ${outgrown ?? was} to ${outgrown ? `any ${type}` : type}`
      : `column ${column} (${type}) added`,
  );
  for (const earlier of before?.columns ?? []) {
    if (!after.columns.some(({ target }) => target === earlier.target))
      changes.push(`${earlier.target} is no longer filled; it came from ${sourcesOf(earlier)}`);
  }
  for (const column of before ? after.columns : []) {
    const earlier = before?.columns.find(({ target }) => target === column.target);
    if (!earlier) {
      if (!table.some((change) => change.column === column.target))
        changes.push(`${column.target} is now filled, from ${sourcesOf(column)}`);
      continue;
    }
    if (sourcesOf(earlier) !== sourcesOf(column))
      changes.push(`${column.target} now comes from ${sourcesOf(column)}; it came from ${sourcesOf(earlier)}`);
    for (const { steps } of (column.fixes ?? []).filter(
      ({ when }) => !earlier.fixes?.some((fix) => fix.when === when),
    )) {
      changes.push(`${column.target} now mends some values that would be held: ${describeSteps(steps).join("; ")}`);
    }
    if (JSON.stringify(earlier.steps) !== JSON.stringify(column.steps)) {
      const was = stepsOf(earlier) === stepsOf(column) ? " (with more values)" : ` (before: ${stepsOf(earlier)})`;
      changes.push(`${column.target} has new steps: ${stepsOf(column)}${was}`);
    }
  }
  if (before && before.filter !== after.filter)
    changes.push(after.filter ? `only rows with ${after.filter} are kept` : "no rows are filtered any more");
  return changes;
}
