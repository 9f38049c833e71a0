import { passes, type Verdicts } from "../../core/judge.js";
import { LINEAGE } from "../../postgres/change-table.js";
import { copyInto, type Fill } from "../../postgres/copy.js";
import { type Cell, createEncoder } from "../../postgres/copy-encoder.js";
import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { BOOKKEEPING, type Staging } from "../../postgres/write/stage.js";
import type { RowBatch } from "../../spec/table.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import type { RowJudge } from "./row-judge.js";

/** A user may have dropped those columns from a table that Sluice made. */
export const hasLineage = ({ own, exists, columns }: Target) =>
  own && (!exists || LINEAGE.every((name) => columns.some((column) => column.name === name)));

const counter = (name: string): TargetColumn => ({ name, type: "integer", databaseType: "bigint" });

/** The table's columns that a file's rows fill. */
export const filledBy = (judge: RowJudge, target: Target): TargetColumn[] => [
  ...judge.columns,
  ...(hasLineage(target) ? LINEAGE.map(counter) : []),
];

export interface RowWriter {
  /** The rows that passed. `positionOf` gives a row's place in its file. */
  write(verdicts: Verdicts, batch: RowBatch, positionOf: (row: number) => number): Promise<void>;
  /** For a stage: the keys of held rows, as values by mapped column. */
  writeHeldKeys(values: (string | null)[][]): Promise<void>;
}

interface Destination {
  target: Target;
  fileId: number;
  judge: RowJudge;
  /** Where the rows go: into a stage, another table of the target's shape, or without either the target. */
  into?: Staging | string;
}

/** Runs one COPY, which `fill` writes to. Gives the number of rows that the table took. */
export async function copyRows(
  session: Session,
  { target, fileId, judge, into = qualified(target.table) }: Destination,
  fill: (writer: RowWriter) => Promise<void>,
): Promise<number> {
  const filled = filledBy(judge, target);
  const staged = typeof into !== "string";
  const [file, position, held] = BOOKKEEPING;
  const columns: TargetColumn[] = staged
    ? [...(await into.fit(filled)), counter(file), counter(position), { name: held, type: "boolean" }]
    : filled;
  const encoder = createEncoder(columns);
  const lineage = filled.length > judge.columns.length;

  const names = columns.map(({ name }) => name);
  const writeRows: Fill = (write) => {
    const send = (values: Cell[][], rows: number[], lines: Cell[], positions: () => Cell[], isHeld: string | null) => {
      const same = (value: Cell) => lines.map(() => value);
      const own = [
        ...(lineage ? [same(fileId), lines] : []),
        ...(staged ? [same(fileId), positions(), same(isHeld)] : []),
      ];
      return write(encoder.encode([...values, ...own], rows));
    };
    return fill({
      write(verdicts, { lines }, positionOf) {
        const rows: number[] = [];
        for (let row = 0; row < lines.length; row++) if (passes(verdicts, row)) rows.push(row);
        // The rows that pass have no misfit.
        return send(verdicts.values as Cell[][], rows, lines, () => lines.map((_, row) => positionOf(row)), null);
      },
      writeHeldKeys(values) {
        const none = (values[0] ?? []).map(() => null);
        return send(
          judge.columns.map((_, n) => values[n] ?? none),
          [...none.keys()],
          none,
          () => none,
          "true",
        );
      },
    });
  };
  return staged
    ? into.copy(names, writeRows, encoder.format)
    : copyInto(session, into, names, writeRows, encoder.format);
}
