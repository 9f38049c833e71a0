/** The row `t` as text. */
export const IMAGE = "row(t.*)::text";

/** Postgres keeps this function's results the same across versions, since hash partitions rest on it. */
export const hashOf = (image: string) => `hashtextextended(${image} collate "C", 0)`;

/** By which an undo knows that the row `t` is as it was left. */
export const FINGERPRINT = hashOf(IMAGE);

/** So many entries share a write's inserted rows. */
const ENTRIES = 256;

interface Changes {
  /** Each is the name of a step in the same statement. These return `before`, and `after` as a fingerprint. */
  changed?: string[];
  /** These return `before`. */
  deleted?: string[];
  /** These return `after`. */
  inserted?: string[];
}

/** A step for a `with` statement, which journals what its other steps did. */
export function journalStep(writeId: number, { changed = [], deleted = [], inserted = [] }: Changes): string {
  const entries = [
    ...deleted.map((step) => `select ${writeId}, before, null::bigint[] from ${step}`),
    ...changed.map((step) => `select ${writeId}, before, array[after] from ${step}`),
    ...inserted.map(
      (step) => `select ${writeId}, null::text, array_agg(after) from ${step} group by after & ${ENTRIES - 1}`,
    ),
  ];
  return `kept as (insert into sluice.journal ${entries.join(" union all ")})`;
}

/** A step that changes nothing. */
export const NO_ROWS = "select null::text as before, null::bigint as after where false";
