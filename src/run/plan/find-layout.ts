import { nameWords } from "../../core/name-words.js";
import { sourceNames } from "../../core/source-names.js";
import type { Queryable } from "../../postgres/database.js";
import type { Table } from "../../spec/table.js";
import { addLayout, type Layout, listLayouts } from "../../store/layouts.js";
import { hashOf } from "../../store/rows.js";

/** From this likeness, two headers are one source's. Below it, sharing a date order or a code would be a guess. */
export const SAME_SOURCE = 0.7;

/** From 0 to 1: the share of names in common, whatever their case and punctuation. */
export function likeness(a: string[], b: string[]): number {
  const keys = (names: string[]) => new Set(names.map((name) => nameWords(name).join("") || name));
  const [left, right] = [keys(a), keys(b)];
  const common = [...left].filter((key) => right.has(key)).length;
  const share = (2 * common) / (left.size + right.size);
  const oneRenamed = left.size === right.size && common === left.size - 1 && common >= 2;
  return oneRenamed ? Math.max(share, SAME_SOURCE) : share;
}

/** Mappings go by name, so the order of columns is no part of a layout. */
export function fingerprintOf({ columns, delimiter, hasHeader, database }: Table): string {
  // A mapping that takes values as they are holds only for the types that it was made for.
  const names = sourceNames(columns).map((name, n) => (database ? `${name}\t${database.types[n]}` : name));
  return hashOf([names.sort(), delimiter, hasHeader]).slice(0, 24);
}

/** The file's layout, added if it is new, and the pipeline's others with the nearest first. */
export async function findLayout(
  database: Queryable,
  pipelineId: number,
  input: Table,
): Promise<{ layout: Layout; others: Layout[] }> {
  const [columns, fingerprint] = [sourceNames(input.columns), fingerprintOf(input)];
  const all = await listLayouts(database, pipelineId);
  const others = nearestFirst(
    all.filter((layout) => layout.fingerprint !== fingerprint),
    columns,
  );
  const known = all.find((layout) => layout.fingerprint === fingerprint);
  if (known) return { layout: known, others };

  const kin = others.find((other) => isSameSource(other, input));
  return {
    layout: await addLayout(database, pipelineId, { fingerprint, columns, delimiter: input.delimiter }, kin?.sourceId),
    others,
  };
}

export const isSameSource = ({ columns, delimiter }: Layout, input: Table): boolean =>
  input.hasHeader && delimiter === input.delimiter && likeness(columns, sourceNames(input.columns)) >= SAME_SOURCE;

export function nearestFirst(layouts: Layout[], columns: string[]): Layout[] {
  return layouts
    .map((layout) => ({ layout, near: likeness(layout.columns, columns) }))
    .sort((a, b) => b.near - a.near)
    .map(({ layout }) => layout);
}
