import { createJudge, passes } from "../../core/judge.js";
import { describeChanges } from "../../core/mapping-changes.js";
import { withAnswers } from "../../core/settle/answers.js";
import { advanceSequences } from "../../postgres/change-table.js";
import { copyInto } from "../../postgres/copy.js";
import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { type FileReport, noRows } from "../../spec/report.js";
import type { StoredFile } from "../../store/files.js";
import { heldRowPages, releaseHeldRows, updateReasons } from "../../store/held-rows.js";
import { readMemory } from "../../store/layouts.js";
import { addLoad, countLoaded } from "../../store/loads.js";
import { readMapping, saveMapping } from "../../store/mappings.js";
import { recountWaits } from "../../store/questions.js";
import type { Job } from "../job.js";
import { askAboutValues } from "../load/ask.js";
import { hasLineage, lineWriter } from "../load/copy-lines.js";
import { Holding } from "../load/holding.js";
import { batchOfHeld } from "../load/select-rows.js";
import { resolveTarget } from "../resolve-target.js";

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
  const { run, table, pipeline } = job;
  const target = await resolveTarget(session, table, pipeline.target.columns);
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
  const judge = createJudge(body, file.columns, target.columns, run);
  const writer = lineWriter(judge.columns, hasLineage(target) ? file.id : null);
  const [holding, rows] = [new Holding(memory), noRows()];

  await session.transaction(async () => {
    const loadId = await addLoad(session, {
      fileId: file.id,
      runId: run.id,
      target: qualified(table),
      mappingId: mapping.id,
      kind: "release",
      loaded: 0,
    });
    for await (const page of heldRowPages(session, file.id, { cause })) {
      const batch = batchOfHeld(page);
      const verdicts = await run.time("transform", () => judge.transform(batch));
      await run.time("validate", () => judge.validate(verdicts));
      await run.time("load", () =>
        copyInto(session, qualified(table), writer.columns, (write) => write(writer.lines(verdicts, batch.lines))),
      );
      const done = page.filter((_, row) => passes(verdicts, row) || verdicts.filtered.has(row));
      await releaseHeldRows(
        session,
        file.id,
        done.map(({ position }) => position),
        loadId,
      );
      await updateReasons(
        session,
        file.id,
        holding.collect(batch, verdicts, (row) => page[row]?.position ?? 0),
      );
      rows.read += page.length;
      rows.held += verdicts.objections.size;
      rows.filtered += verdicts.filtered.size;
    }
    rows.loaded = rows.read - rows.held - rows.filtered;
    await countLoaded(session, loadId, rows.loaded);
    await advanceSequences(session, target, writer.columns);
    await askAboutValues(job, file, holding);
    await recountWaits(session, file.id);
  });
  Object.assign(result, {
    status: rows.held > 0 ? "partial" : "success",
    rows,
    mapping: mapping.name,
    changes,
    heldFor: holding.commonest(),
  });
  run.countFlow(rows);
}
