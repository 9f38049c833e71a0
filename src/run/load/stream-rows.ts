import { createJudge, type Judge, type Verdicts } from "../../core/judge.js";
import { RowSketch } from "../../core/row-sketch.js";
import type { Memory } from "../../core/settle/inquiry.js";
import { copyInto } from "../../postgres/copy.js";
import { qualified } from "../../postgres/table-name.js";
import { addHeldRows } from "../../store/held-rows.js";
import type { FileJob } from "../job.js";
import type { FilePlan } from "../plan/plan-file.js";
import { hasLineage, lineWriter } from "./copy-lines.js";
import { Holding } from "./holding.js";
import { selectRows } from "./select-rows.js";

/** One pass over a file's rows, as far as it has come. */
export class Pass {
  /** All of the file's rows, those that an earlier load took included. */
  fileRows = 0;
  read = 0;
  held = 0;
  filtered = 0;
  readonly sketch = new RowSketch();
  readonly holding: Holding;

  constructor(
    memory: Memory,
    /** Rows at the start to leave out. */
    readonly skip: number,
  ) {
    this.holding = new Holding(memory);
  }
}

/**
 * The last four stages, batch by batch, into the target by COPY. With a trusted plan, `onDoubt` is called at the
 * first sign that the file is not spelled as the mapping expects; it throws to end the pass.
 */
export async function streamRows(
  job: FileJob,
  plan: FilePlan,
  pass: Pass,
  onDoubt: (() => Promise<void>) | null,
): Promise<void> {
  const { run, file, session } = job;
  const judge = createJudge(plan.mapping, file.columns, plan.targets, run);
  const writer = lineWriter(judge.columns, hasLineage(job.target) ? file.id : null);
  let doubt = onDoubt;

  await copyInto(session, qualified(job.table), writer.columns, async (write) => {
    const batches = job.input.batches()[Symbol.asyncIterator]();
    try {
      for (;;) {
        const next = await run.time("extract", () => batches.next());
        if (next.done) break;
        const start = pass.fileRows;
        pass.fileRows += next.value.rows.length;
        pass.sketch.add(next.value.rows);
        const batch = start < pass.skip ? selectRows(next.value, (row) => start + row >= pass.skip) : next.value;

        const verdicts = await run.time("transform", () => judge.transform(batch));
        await run.time("validate", () => judge.validate(verdicts));
        if (doubt && isSurprising(verdicts, judge)) {
          await doubt();
          doubt = null;
        }
        const held = pass.holding.collect(batch, verdicts, (row) => Math.max(start, pass.skip) + row);
        await run.time("validate", () => addHeldRows(run.database, file.id, held));
        pass.read += batch.rows.length;
        pass.held += held.length;
        pass.filtered += verdicts.filtered.size;
        await run.time("load", () => write(writer.lines(verdicts, batch.lines)));
        run.progress(file.name, "load", batch.progress);
      }
    } finally {
      await batches.return?.();
    }
  });
}

function isSurprising({ objections, values }: Verdicts, { columns }: Judge): boolean {
  for (const found of objections.values()) {
    if (found.some(({ misfit }) => misfit.kind === "spelling" || misfit.kind === "unknown")) return true;
  }
  return columns.some(({ untyped }, n) => untyped && values[n]?.some((value) => value !== null));
}
