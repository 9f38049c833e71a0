import type { Inquiry } from "../../core/settle/inquiry.js";
import { advanceSequences, changeTable } from "../../postgres/change-table.js";
import { qualified } from "../../postgres/table-name.js";
import { noRows, type RowCounts, type Status } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { finishFile } from "../../store/files.js";
import { adoptMapping, rememberShown } from "../../store/layouts.js";
import { addLoad } from "../../store/loads.js";
import type { StoredMapping } from "../../store/mappings.js";
import { saveOwnTable } from "../../store/own-tables.js";
import type { FileJob } from "../job.js";
import type { FilePlan } from "../plan/plan-file.js";
import { basisOf } from "../plan/precedent.js";
import { resolveTarget } from "../resolve-target.js";
import { askAboutValues } from "./ask.js";
import type { Succession } from "./load-again.js";
import { removeLoadsOfFile } from "./remove-load.js";
import { type Pass, streamRows } from "./stream-rows.js";

export interface Attempt {
  plan: FilePlan;
  mapping: StoredMapping;
  succession: Succession;
  inquiry: Inquiry;
  pass: Pass;
  onDoubt: (() => Promise<void>) | null;
}

export interface Outcome {
  status: Status;
  rows: RowCounts;
  message?: string;
}

/** Rolls the transaction back. */
class GateClosed {
  constructor(readonly outcome: Outcome) {}
}

/** When nothing lands, the rows that were good are blocked. */
export function countsOf({ read, held, filtered }: Pass, landed: boolean): RowCounts {
  return { ...noRows(), read, held, filtered, [landed ? "loaded" : "blocked"]: read - held - filtered };
}

/** One transaction: the table's changes, the rows, and the mark that says they are there. All land, or none. */
export async function commitFile(job: FileJob, attempt: Attempt): Promise<Outcome> {
  const { run, session, target, file } = job;
  const { plan, pass, succession } = attempt;
  try {
    return await session.transaction(async () => {
      await changeTable(session, target, plan.tableChanges);
      const replaced = succession.replaces ? await removeLoadsOfFile(job, succession.replaces.fileId) : null;
      await streamRows(job, plan, pass, attempt.onDoubt);
      await askAboutValues(job, file, pass.holding);
      checkGate(pass, job.pipeline.gate.maxHeld);

      const outcome: Outcome = { status: pass.held > 0 ? "partial" : "success", rows: countsOf(pass, true) };
      if (replaced !== null) outcome.message = `It took the place of ${count(replaced, "row")} from its earlier copy.`;
      if (succession.continues)
        outcome.message = `The file grew. Its first ${count(pass.skip, "row")} had been loaded before.`;
      await run.time("load", () => mark(job, attempt, outcome));
      return outcome;
    });
  } catch (error) {
    if (error instanceof GateClosed) return error.outcome;
    throw error;
  }
}

function checkGate(pass: Pass, maxHeld: number): void {
  // By division: 0.07 * 100 is a little over 7, and 0.29 * 100 a little under 29.
  const tooMany = (rows: number) => rows > 0 && rows / pass.read > maxHeld;
  if (!tooMany(pass.held)) return;
  const failed = tooMany(pass.holding.broken);
  const share = `${(failed ? pass.holding.broken : pass.held).toLocaleString("en-US")} of its ${count(pass.read, "row")}`;
  const limit = `more than the ${Number((maxHeld * 100).toFixed(4))}% that may be held`;
  const message = failed
    ? `${share} cannot be loaded, ${limit}, so none was. Correct the file, or raise the limit with --max-held.`
    : `${share} are held, ${limit}, so the file waits for answers.`;
  throw new GateClosed({ status: failed ? "failed" : "waiting", rows: countsOf(pass, false), message });
}

async function mark(
  job: FileJob,
  { plan, mapping, succession, inquiry, pass }: Attempt,
  { status, rows }: Outcome,
): Promise<void> {
  const { run, session, target, file, layout, pipeline } = job;
  const table = qualified(target.table);
  const untyped = plan.targets.filter((column) => column.untyped).map(({ name }) => name);
  if (target.own) await saveOwnTable(session, table, { evolves: target.evolves, untyped });
  await advanceSequences(
    session,
    target,
    plan.mapping.columns.map((column) => column.target),
  );
  await addLoad(session, {
    fileId: file.id,
    runId: run.id,
    target: table,
    mappingId: mapping.id,
    kind: "file",
    loaded: rows.loaded,
    fileRows: pass.fileRows,
    skippedRows: pass.skip,
    continues: succession.continues?.id,
    sketch: pass.sketch.finish(),
  });
  const changed = target.own && plan.rows !== null;
  await adoptMapping(
    session,
    layout.id,
    mapping.id,
    basisOf(pipeline, changed ? await resolveTarget(session, target.table, pipeline.target.columns) : target),
  );
  await rememberShown(session, layout.sourceId, inquiry.memory.shown, inquiry.shown);
  await finishFile(session, file, status, rows, mapping.id);
}
