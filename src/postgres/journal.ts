import type { Target } from "../spec/target.js";
import type { ColumnType } from "../spec/types.js";
import { typeOf } from "./change-table.js";
import { identifier } from "./table-name.js";

/** The row `t` as text. */
export const IMAGE = "row(t.*)::text";

export type JournalColumns = { name: string; type: string }[];

export const journalColumns = ({ columns }: Target): JournalColumns =>
  columns.map((column) => ({ name: column.name, type: typeOf(column) }));

/** Their own hash tells their values apart. That of a numeric overlooks its sign, and an enum's changes in a restore. */
const HASHED_AS_THEY_ARE =
  /^(?:smallint|integer|bigint|boolean|date|uuid|timestamp(?:\(\d\))? with(?:out)? time zone)$/;

/**
 * By which an undo knows that the row `t` is as it was left. Postgres keeps these hashes the same across versions, since
 * hash partitions rest on them. `journaled` are the columns as they were then; one that has been dropped matches no row.
 */
export function fingerprint(target: Target, journaled = journalColumns(target)): string {
  const values = journaled.flatMap(({ name, type }) => {
    const column = target.columns.find((each) => each.name === name);
    const value = `t.${identifier(name)}`;
    if (!column) return [];
    // Text is slower, but outlasts the widening of a column.
    if (target.evolves) return asItWas(value, type, column.type);
    const isAsItIs = HASHED_AS_THEY_ARE.test(type) && HASHED_AS_THEY_ARE.test(typeOf(column));
    return isAsItIs ? value : `${value}::text collate "C"`;
  });
  const row = `row(${values.join(", ")})`;
  return target.evolves ? `hashtextextended(${row}::text collate "C", 0)` : `hash_record_extended(${row}, 0)`;
}

/** A value as it was spelled before its column was widened. Other widenings keep the spelling. */
function asItWas(value: string, was: string, type: ColumnType): string {
  if (was === "date" && type === "timestamp") return `regexp_replace(${value}::text, ' 00:00:00$', '')`;
  if (was === "boolean" && type === "text")
    return `case ${value} when 'true' then 't' when 'false' then 'f' else ${value} end`;
  return value;
}

/** So many entries share a write's inserted rows. */
const ENTRIES = 256;
/** In bytes. A chunk's rows share one entry, which longer ones could take beyond the size of an array. */
const LONGEST_SHARED = 2000;

interface Changes {
  /** Each is the name of a step in the same statement. These return `before`, and `after` as a fingerprint. */
  changed?: string[];
  /** These return `before`. */
  deleted?: string[];
  /** These return `after`. */
  inserted?: string[];
  /** The rows are few enough to gather in memory. Then `changed` may have inserts too, with a null `before`. */
  isChunk?: boolean;
}

/** A step for a `with` statement, which journals what its other steps did. */
export function journalStep(writeId: number, { changed = [], deleted = [], inserted = [], isChunk }: Changes): string {
  const singly = (step: string) => `select ${writeId}, array[before], array[after] from ${step}`;
  const together = (step: string) => [
    `select ${writeId}, array_agg(before), array_agg(after) from ${step}
      where before is null or octet_length(before) <= ${LONGEST_SHARED} having count(*) > 0`,
    `${singly(step)} where octet_length(before) > ${LONGEST_SHARED}`,
  ];
  const grouping = isChunk ? "having count(*) > 0" : `group by after & ${ENTRIES - 1}`;
  const entries = [
    ...deleted.map((step) => `select ${writeId}, array[before], null::bigint[] from ${step}`),
    ...changed.flatMap((step) => (isChunk ? together(step) : singly(step))),
    ...inserted.map((step) => `select ${writeId}, null::text[], array_agg(after) from ${step} ${grouping}`),
  ];
  return `kept as (insert into sluice.journal ${entries.join(" union all ")})`;
}

/** A step that changes nothing. */
export const NO_ROWS = "select null::text as before, null::bigint as after where false";
