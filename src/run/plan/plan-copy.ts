import type { InferredColumn } from "../../agents/schema/builtin.js";
import { columnName } from "../../core/column-name.js";
import { isCopy, type Stored } from "../../core/settle/copies.js";
import { sourceNames } from "../../core/source-names.js";
import { asKey, isLookedUp } from "../../spec/lookup.js";
import type { ColumnMapping, Mapping } from "../../spec/mapping.js";
import type { Pipeline } from "../../spec/pipeline.js";
import type { Table } from "../../spec/table.js";
import type { Target } from "../../spec/target.js";
import { pinnedMapping } from "./precedent.js";

function storedColumns({ columns, storedTypes, database }: Table): Stored[] {
  return sourceNames(columns).map((name, n) => ({
    name,
    storedType: storedTypes[n] ?? null,
    databaseType: database?.types[n] ?? null,
  }));
}

export interface Copies {
  columns: ColumnMapping[];
  /** Nothing is left for an agent to pair. */
  isWhole: boolean;
}

/** Of a database's columns, those that the target has by name and type, and of which the user has said nothing. */
export function findCopies(input: Table, target: Target, pipeline: Pipeline): Copies {
  if (!input.database || pipeline.instructions) return { columns: [], isWhole: false };
  const sources = storedColumns(input);
  const writable = target.columns.filter(({ readOnly }) => !readOnly);
  const names: string[] = [];
  const columns = sources.flatMap((source) => {
    const created = columnName(source.name, names);
    names.push(created);
    const named = (name: string) => writable.find((column) => column.name === name);
    const column = target.evolves
      ? named(created)
      : (named(source.name) ?? (sources.some(({ name }) => name === created) ? undefined : named(created)));
    const isPlain = column && isCopy(source, column) && !pipeline.target.columns?.[column.name]?.description;
    // Under the name of a looked-up column, a source may have the key or the value.
    return isPlain && !isLookedUp(column) ? { target: column.name, from: [source.name], steps: [] } : [];
  });
  const isWhole = columns.length > 0 && [sources.length, writable.length].includes(columns.length);
  return { columns, isWhole: isWhole && !writable.some(isLookedUp) };
}

/** Whether the plan follows from the columns' names and types, so that the rows need no profiling. */
export function isPlannedByTypes(input: Table, target: Target, pipeline: Pipeline, now: string): boolean {
  if (!input.database) return false;
  const sources = storedColumns(input);
  const pinned = pinnedMapping(pipeline, sourceNames(input.columns), now);
  if (!pinned && target.evolves && !target.exists) return !pipeline.instructions;
  if (!pinned) return findCopies(input, target, pipeline).isWhole;
  return pinned.columns.every(({ target: name, from, steps }) => {
    const source = sources.find((each) => each.name === from[0]);
    const column = target.columns.find((each) => each.name === name);
    const isPlain = source && from.length === 1 && steps.every(({ op }) => op === "default");
    return isPlain && (column ? isCopy(source, asKey(column)) : !target.exists);
  });
}

/** For a new table: the columns that a mapping in the pipeline file fills straight from a database's. */
export function pinnedColumns(input: Table, target: Target, { columns }: Mapping): InferredColumn[] {
  if (!input.database || target.exists || !target.evolves) return [];
  const sources = storedColumns(input);
  return columns.flatMap(({ target: name, from, steps }) => {
    const source = from.length === 1 && steps.length === 0 && sources.find((each) => each.name === from[0]);
    const isNew = !target.columns.some((column) => column.name === name);
    return source && isNew ? { source: source.name, name, type: source.storedType ?? "text" } : [];
  });
}

/** The table's first batches, until they have so many rows. */
export function headOf(input: Table, rows = 1): Table {
  return {
    ...input,
    async *batches() {
      let given = 0;
      for await (const batch of input.batches()) {
        yield batch;
        given += batch.rows.length;
        if (given >= rows) return;
      }
    },
  };
}
