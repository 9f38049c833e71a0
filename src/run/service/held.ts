import { entry } from "../../core/maps.js";
import type { Queryable } from "../../postgres/database.js";
import type { ApiHeldRow, HeldCause, Page } from "../../spec/api.js";
import { readFile } from "../../store/files.js";
import {
  countHeld,
  type HeldFilter,
  type HeldKey,
  heldAfter,
  heldByColumn,
  type ListedHeld,
} from "../../store/held-pages.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { sourcesOf } from "../quality/protect.js";
import { type Paging, wrongCursor } from "./paging.js";
import { runIdOf } from "./runs.js";
import type { Service } from "./service.js";

const CAUSE_SAMPLE = 200;
const CAUSE_VALUES = 12;

const idOf = ({ fileId, position }: HeldKey) => `${fileId}-${position}`;

export function keyOf(id: string): HeldKey | null {
  const [, file, position] = /^(\d{1,15})-(\d{1,15})$/.exec(id) ?? [];
  return file === undefined ? null : { fileId: Number(file), position: Number(position) };
}

/** Gives held rows their file's header and the cells at fault. It reads each file's particulars once. */
export function describer(database: Queryable): (rows: ListedHeld[]) => Promise<ApiHeldRow[]> {
  const particularsOf = async (id: number) => {
    const file = await readFile(database, id);
    const { pipeline } = await readPipelineVersion(database, file.pipelineVersionId);
    const mapping = file.mappingId === null ? null : (await readMapping(database, file.mappingId)).body;
    const places = new Map<string | null, number[]>();
    const cellsOf = (column: string | null) =>
      entry(places, column, () =>
        mapping?.columns.some(({ target }) => target === column)
          ? [...sourcesOf(mapping, file.columns, (target) => target === column)].map((name) =>
              file.columns.indexOf(name),
            )
          : [],
      );
    return { file, pipeline: pipeline.name, cellsOf };
  };
  const known = new Map<number, ReturnType<typeof particularsOf>>();
  return async (rows) => {
    const described: ApiHeldRow[] = [];
    for (const row of rows) {
      const { file, pipeline, cellsOf } = await entry(known, row.fileId, () => particularsOf(row.fileId));
      described.push({
        ...{ id: idOf(row), run: file.runId, pipeline, file: file.name, line: row.line },
        ...{ columns: file.columns, cells: row.cells },
        reasons: row.reasons.map(({ column, message }) => ({ column, message, cells: cellsOf(column) })),
        editable: file.status === "partial" && !file.superseded,
        edited: row.editedAt && { by: row.editedBy ?? "", at: row.editedAt.toISOString() },
      });
    }
    return described;
  };
}

export const withRunId = async (service: Service, filter: HeldFilter): Promise<HeldFilter> =>
  filter.run === undefined ? filter : { ...filter, run: await runIdOf(service, filter.run) };

export async function listHeld(
  service: Service,
  { limit, after, ...given }: Paging & HeldFilter,
): Promise<Page<ApiHeldRow>> {
  const { database } = service;
  const [filter, start] = [await withRunId(service, given), after === undefined ? null : keyOf(after)];
  if (after !== undefined && !start) throw wrongCursor();
  const [found, total] = await Promise.all([
    heldAfter(database, filter, start, limit + 1),
    countHeld(database, filter),
  ]);
  const items = await describer(database)(found.slice(0, limit));
  return { items, next: found.length > limit ? (items.at(-1)?.id ?? null) : null, total };
}

export async function heldCauses(service: Service, given: HeldFilter): Promise<HeldCause[]> {
  const { database } = service;
  const [filter, describe] = [{ ...(await withRunId(service, given)), unasked: true }, describer(database)];
  const causes: HeldCause[] = [];
  for (const { pipeline, column, rows } of await heldByColumn(database, filter)) {
    const sample = await describe(await heldAfter(database, { ...filter, pipeline, column }, null, CAUSE_SAMPLE));
    const faults = sample.flatMap(({ reasons, cells }) =>
      reasons
        .filter((reason) => reason.column === column)
        .map(({ message, cells: [place = -1] }) => ({ message, value: cells[place]?.trim() ?? "" })),
    );
    const values = [...new Set(faults.map(({ value }) => value).filter(Boolean))].slice(0, CAUSE_VALUES);
    const editable = sample.some((row) => row.editable);
    causes.push({ pipeline, column, rows, example: faults[0]?.message ?? "", values, editable });
  }
  return causes;
}
