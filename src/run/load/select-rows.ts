import type { RowBatch } from "../../spec/table.js";
import type { Held } from "../../store/held-rows.js";

export function selectRows(batch: RowBatch, wanted: (row: number) => boolean): RowBatch {
  const places = new Map([...batch.rows.keys()].filter(wanted).map((row, place) => [row, place]));
  return {
    rows: batch.rows.filter((_, row) => places.has(row)),
    lines: batch.lines.filter((_, row) => places.has(row)),
    faults: batch.faults.flatMap((fault) =>
      places.has(fault.index) ? { ...fault, index: places.get(fault.index) ?? 0 } : [],
    ),
    progress: batch.progress,
  };
}

/** Held rows as they were read. One that was damaged then still is. */
export function batchOfHeld(held: Held[]): RowBatch {
  return {
    rows: held.map(({ cells }) => cells),
    lines: held.map(({ line }) => line),
    faults: held.flatMap(({ reasons, text }, index) => {
      const damage = reasons.find(({ damaged }) => damaged);
      return damage ? { index, message: damage.message, text: text ?? undefined } : [];
    }),
    progress: 1,
  };
}
