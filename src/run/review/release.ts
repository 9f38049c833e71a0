import type { Verdicts } from "../../core/judge.js";
import { describeChanges } from "../../core/mapping-changes.js";
import { withAnswers } from "../../core/settle/answers.js";
import type { Memory } from "../../core/settle/inquiry.js";
import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { Stage } from "../../postgres/write/stage.js";
import { SluiceError } from "../../spec/errors.js";
import { isLookupCause, LOOK_AGAIN } from "../../spec/lookup.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Method } from "../../spec/mode.js";
import type { FileReport } from "../../spec/report.js";
import type { Target } from "../../spec/target.js";
import type { StoredFile } from "../../store/files.js";
import {
  creditRelease,
  type Held,
  heldRowPages,
  heldRowsAt,
  releaseHeldRows,
  updateReasons,
} from "../../store/held-rows.js";
import { readMemory } from "../../store/layouts.js";
import { addLoad } from "../../store/loads.js";
import { readMapping, saveMapping } from "../../store/mappings.js";
import { recountWaits } from "../../store/questions.js";
import type { Job } from "../job.js";
import { askAboutValues } from "../load/ask.js";
import { countDropped, objectionOf } from "../load/empty-stage.js";
import { methodOf, targetOf, withKey } from "../load/method.js";
import { createRowJudge, judgingIn } from "../load/row-judge.js";
import { copyRows, filledBy } from "../load/row-writer.js";
import { batchOfHeld } from "../load/select-rows.js";
import { Pass } from "../load/stream-rows.js";
import { writeStage } from "../load/write-stage.js";

/**
 * Loads the held rows of a file that waited on this cause, or any that now pass. They go through the mapping of their own file, with the
 * answers added: a later file's may read dates the other way.
 */
export async function releaseRows(
  job: Job,
  session: Session,
  file: StoredFile,
  cause: string | undefined,
  result: FileReport,
): Promise<void> {
  const { run, table } = job;
  const target = await targetOf(session, job);
  if (!target.exists || file.mappingId === null) {
    throw new SluiceError("database", "the table is gone", { place: result.table, remedy: "Load the file again." });
  }
  const [before, memory] = [await readMapping(session, file.mappingId), await readMemory(session, file.sourceId)];
  const body = withAnswers(before.body, target.columns, memory);
  const changes = describeChanges(before.body, body, []);
  const mapping = await saveMapping(session, before.layoutId, body, {
    madeBy: "review",
    approvedBy: ["review"],
    changes,
  });
  const method = await releaseMethod(job, session, target, body);
  const judge = await createRowJudge(
    { ...judgingIn(job, file), isRelease: true },
    body,
    withKey(target.columns, method),
  );
  const pass = new Pass(memory, 0);
  const held = (rows: Held[], verdicts: Pick<Verdicts, "objections">) => {
    pass.held += verdicts.objections.size;
    const again = pass.holding.collect(batchOfHeld(rows), verdicts, (row) => rows[row]?.position ?? 0);
    return updateReasons(session, file.id, again);
  };

  const written = await session.transaction(async () => {
    const stage = await Stage.create(session);
    const columns = filledBy(judge, target);
    await stage.fit(columns);
    for await (const page of waitingRows(session, file, cause, memory)) {
      const batch = batchOfHeld(page);
      const verdicts = await judge.judge(batch, (row) => page[row]?.position ?? 0);
      await copyRows(session, { target, fileId: file.id, judge, into: stage }, (writer) =>
        writer.write(verdicts, batch, (row) => page[row]?.position ?? 0),
      );
      const done = page.filter((_, row) => !verdicts.objections.has(row));
      await releaseHeldRows(
        session,
        file.id,
        done.map(({ position }) => position),
      );
      await held(page, verdicts);
      pass.read += page.length;
      pass.filtered += verdicts.filtered.size;
    }

    const files = [{ id: file.id, place: file.place, columns: columns.map(({ name }) => name) }];
    const write = await run.time("load", () =>
      writeStage(job, stage, { method, files, isLate: true, hasHeldKeys: false, refusedOnce: false }),
    );
    for await (const page of stage.refusals(file.id)) {
      const rows = await heldRowsAt(
        session,
        file.id,
        page.map(({ position }) => position),
      );
      await held(rows, { objections: new Map(page.map((refusal, row) => [row, [objectionOf(refusal, target)]])) });
    }
    await stage.drop();
    const { offered = 0, inserted = 0, updated = 0 } = write.effects[0] ?? {};
    pass.duplicate = write.losses.reduce((sum, { rows }) => sum + rows, 0);
    countDropped(run, { pass, file }, offered - inserted - updated);
    const load = { fileId: file.id, runId: run.id, target: qualified(table), writeId: write.id, mappingId: mapping.id };
    await creditRelease(session, file.id, await addLoad(session, { ...load, kind: "release", loaded: pass.good }));
    await askAboutValues(job, file, pass.holding);
    await recountWaits(session, file.id);
    return { inserted, updated, unchanged: pass.good - inserted - updated, removed: 0 };
  });
  Object.assign(result, {
    status: pass.held > 0 ? "partial" : "success",
    rows: pass.counts(true),
    written,
    mapping: mapping.name,
    changes,
    heldFor: pass.holding.commonest(),
  });
  run.warn(file.name, judge.notes?.() ?? []);
  run.countFlow(result.rows);
}

/** Whoever added one missing key to a table has likely added others, so looking again goes for all of them. */
async function* waitingRows(session: Session, { id }: StoredFile, cause: string | undefined, { answers }: Memory) {
  const isForAllKeys = isLookupCause(cause) && (answers.get(cause ?? "") ?? LOOK_AGAIN) === LOOK_AGAIN;
  if (!isForAllKeys) return yield* heldRowPages(session, id, { cause });
  for await (const page of heldRowPages(session, id))
    yield page.filter(({ reasons }) => reasons.some((reason) => isLookupCause(reason.cause)));
}

/** Released rows join their file's, so they replace nothing and make no key vanish. */
async function releaseMethod({ pipeline }: Job, session: Session, target: Target, mapping: Mapping): Promise<Method> {
  const method = await methodOf(session, target, pipeline.target, { mapping, targets: target.columns });
  const mode = method.mode !== "replace" ? method.mode : method.key.length > 0 ? "upsert" : "append";
  return { ...method, mode, complete: false };
}
