import type { Verdicts } from "../../core/judge.js";
import { RowSample } from "../../core/monitor/row-sample.js";
import { hashRow, hashValues, RowSketch } from "../../core/row-sketch.js";
import type { Memory } from "../../core/settle/inquiry.js";
import type { Staging } from "../../postgres/write/stage.js";
import type { Method } from "../../spec/mode.js";
import { noRows, type RowCounts } from "../../spec/report.js";
import type { RowBatch } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import { addHeldRows, type Held, heldLine } from "../../store/held-rows.js";
import type { FileJob } from "../job.js";
import { heldKeys } from "./held-keys.js";
import { Holding } from "./holding.js";
import type { RowJudge } from "./row-judge.js";
import { copyRows } from "./row-writer.js";
import { selectRows } from "./select-rows.js";

/** One pass over a file's rows, as far as it has come. */
export class Pass {
  /** All of the file's rows, those that an earlier load took included. */
  fileRows = 0;
  read = 0;
  held = 0;
  filtered = 0;
  duplicate = 0;
  /** Held rows whose key cannot be read, where it matters which keys the input has. */
  unknownKeys = 0;
  /** For each column that a sequence numbers, the highest value among the held rows. */
  readonly heldIds = new Map<string, bigint>();
  unsaved = "";
  readonly sketch: RowSketch;
  readonly sample = new RowSample();
  readonly holding: Holding;

  constructor(
    memory: Memory,
    /** Rows at the start to leave out. */
    readonly skip: number,
    /** No one saves a source's records anew, so these are told apart by their very text. */
    areRecords = false,
  ) {
    this.sketch = new RowSketch(areRecords ? hashRow : hashValues);
    this.holding = new Holding(memory);
  }

  get good(): number {
    return this.read - this.held - this.filtered - this.duplicate;
  }

  noteHeldId({ name }: TargetColumn, value: unknown): void {
    if (typeof value === "string" && /^\d+$/.test(value) && BigInt(value) > (this.heldIds.get(name) ?? 0n))
      this.heldIds.set(name, BigInt(value));
  }

  /** When nothing lands, the rows that were good are blocked. */
  counts(landed: boolean): RowCounts {
    const { read, held, filtered, duplicate } = this;
    return { ...noRows(), read, held, filtered, duplicate, [landed ? "loaded" : "blocked"]: this.good };
  }
}

const MOST_UNSAVED_CHARACTERS = 1 << 20;

/** Held rows are saved when enough have gathered, and the rest by `saveHeld`. */
export async function hold(job: Pick<FileJob, "run" | "file">, pass: Pass, held: Held[]): Promise<void> {
  pass.held += held.length;
  // A dry run has no second connection to keep them on, and would not keep them.
  if (job.run.dryRun) return;
  // As lines, which hold on to none of the file's text.
  for (const row of held) pass.unsaved += heldLine(job.file.id, row);
  if (pass.unsaved.length >= MOST_UNSAVED_CHARACTERS) await saveHeld(job, pass);
}

export function saveHeld({ run }: Pick<FileJob, "run">, pass: Pass): Promise<void> {
  const lines = pass.unsaved;
  pass.unsaved = "";
  return run.time("validate", () => addHeldRows(run.database, lines));
}

export interface Streaming {
  judge: RowJudge;
  method: Method;
  pass: Pass;
  /** Without one, the rows go straight into the target. */
  stage: Staging | undefined;
  /** With a trusted plan, it is called at the first sign that the file is spelled otherwise. It throws to end the pass. */
  onDoubt: (() => Promise<void>) | null;
  /** Sees each batch before it is written. It throws to end the pass. */
  watch?(verdicts: Verdicts, batch: RowBatch): void;
}

/** The last four stages, batch by batch, by COPY. Gives the number of rows that were taken. */
export function streamRows(job: FileJob, { judge, method, pass, stage, onDoubt, watch }: Streaming): Promise<number> {
  const { run, file, session, target } = job;
  let doubt = onDoubt;

  return copyRows(session, { target, fileId: file.id, judge, into: stage }, async (writer) => {
    const batches = job.input.batches()[Symbol.asyncIterator]();
    try {
      for (;;) {
        const next = await run.time("extract", () => batches.next());
        if (next.done) break;
        const start = pass.fileRows;
        pass.fileRows += next.value.rows.length;
        pass.sketch.add(next.value.rows);
        const batch = start < pass.skip ? selectRows(next.value, (row) => start + row >= pass.skip) : next.value;
        const positionOf = (row: number) => Math.max(start, pass.skip) + row;

        const verdicts = await judge.judge(batch, positionOf);
        if (doubt && isSurprising(verdicts, judge)) {
          await doubt();
          doubt = null;
        }
        watch?.(verdicts, batch);
        pass.read += batch.rows.length - (verdicts.elsewhere ?? 0);
        pass.filtered += verdicts.filtered.size - (verdicts.elsewhere ?? 0);
        pass.sample.add(verdicts);
        for (const [n, column] of judge.columns.entries()) {
          if (!column.identity || column.type !== "integer") continue;
          // The cells of a damaged row may have slipped.
          for (const [row, [objection]] of verdicts.objections)
            if (objection?.misfit.kind !== "damage") pass.noteHeldId(column, verdicts.values[n]?.[row]);
        }
        await hold(job, pass, pass.holding.collect(batch, verdicts, positionOf));
        await run.time("load", () => writer.write(verdicts, batch, positionOf));
        if (method.complete && method.key.length > 0 && verdicts.objections.size > 0) {
          const { values, unreadable } = heldKeys(judge.core, batch, verdicts, method.key, file.columns.length);
          pass.unknownKeys += unreadable;
          await writer.writeHeldKeys(values);
        }
        run.progress(file.name, "load", batch.progress);
      }
      if (method.complete) pass.unknownKeys += judge.unrouted?.() ?? 0;
      await saveHeld(job, pass);
    } finally {
      await batches.return?.();
    }
  });
}

function isSurprising({ objections, values }: Verdicts, { columns }: RowJudge): boolean {
  for (const found of objections.values()) {
    if (found.some(({ misfit }) => misfit.kind === "spelling" || misfit.kind === "unknown")) return true;
  }
  return columns.some(({ untyped }, n) => untyped && values[n]?.some((value) => value !== null));
}
