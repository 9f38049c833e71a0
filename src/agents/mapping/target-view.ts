import { nameWords } from "../../core/name-words.js";
import { verbatim } from "../../models/privacy/verbatim.js";
import { isLookedUp } from "../../spec/lookup.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import type { FileView } from "../file-view.js";

/** A wider target is searched with a tool, and only the columns in play are listed. */
const MOST_LISTED = 40;
const MOST_FOUND = 15;

function describeColumn(column: TargetColumn, view: FileView, full: boolean): object {
  const { name, values, samples = [], description } = column;
  const most = full ? 100 : 12;
  // The name may be what marks bare digits as a phone number.
  const called = isLookedUp(column) ? column.lookup.keyName : name;
  const holds = view.show([...new Set(samples)].slice(0, full ? 8 : 2), called, column.pii === true, full ? 100 : 40);
  return {
    name,
    type: column.databaseType ?? column.type,
    mapOntoIt: isLookedUp(column)
      ? `the ${column.lookup.parts[0].name} of a row of ${column.lookup.table.name}; Sluice looks up its ${column.lookup.take}`
      : undefined,
    required: (column.required && !column.hasDefault) || undefined,
    masked: column.pii || undefined,
    description: description?.slice(0, full ? 2000 : 300),
    allowed: values && [
      ...values.slice(0, most).map(verbatim),
      ...(values.length > most ? [`(${values.length - most} more)`] : []),
    ],
    min: column.min?.[0]?.value,
    max: column.max?.[0]?.value,
    pattern: column.pattern,
    maxLength: column.databaseType ? undefined : column.maxLength,
    holds: holds.length > 0 && !values ? holds : undefined,
  };
}

const writable = (target: Target) => target.columns.filter((column) => !column.readOnly);

/** `matched` are the columns that the draft fills. */
export function targetOverview(target: Target, matched: string[], view: FileView): object {
  const all = writable(target);
  const inPlay = ({ name, required, hasDefault }: TargetColumn) => matched.includes(name) || (required && !hasDefault);
  const listed = all.length > MOST_LISTED ? all.filter(inPlay).slice(0, MOST_LISTED) : all;
  return {
    table: target.table.name,
    description: target.description?.slice(0, 1000),
    checks: target.checks.length > 0 ? target.checks.slice(0, 8).map((check) => check.slice(0, 200)) : undefined,
    columns: listed.map((column) => describeColumn(column, view, false)),
    unlistedColumns: all.length - listed.length || undefined,
  };
}

export function searchTarget(target: Target, query: string, view: FileView): object[] {
  const exact = writable(target).find(({ name }) => name === query);
  if (exact) return [describeColumn(exact, view, true)];
  const wanted = nameWords(query);
  const hits = (text: string) => {
    const words = nameWords(text);
    return wanted.filter((word) =>
      words.some((other) => other.startsWith(word) || (other.length > 3 && word.startsWith(other))),
    ).length;
  };
  return writable(target)
    .map((column) => ({
      column,
      score: 2 * hits(column.name) + hits(`${column.description ?? ""} ${column.values?.join(" ") ?? ""}`),
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.column.name.length - b.column.name.length)
    .slice(0, MOST_FOUND)
    .map(({ column }) => describeColumn(column, view, false));
}
