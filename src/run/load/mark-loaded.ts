import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { type FileReport, shortId } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { discardAttempt, finishFile } from "../../store/files.js";
import { addLoad } from "../../store/loads.js";
import { addProfile } from "../../store/profiles.js";
import type { Job } from "../job.js";
import type { Intake } from "./intake.js";

/** The mark that commits with the rows. Gives the file's result, which holds once it has. */
export async function markLoaded({ run, table, branch }: Job, session: Session, intake: Intake): Promise<FileReport> {
  const { entry, file, pass, mapping, write, succession, replaced } = intake;
  if (succession?.outdatedBy) {
    await discardAttempt(session, file.id);
    const { runId } = succession.outdatedBy;
    const message = `Run ${shortId(runId)} loaded a later copy while it waited.`;
    return { ...entry.result, status: "skipped", loadedBy: runId, message };
  }
  const tookPlace =
    replaced === undefined ? undefined : `It took the place of ${count(replaced, "row")} from its earlier copy.`;
  if (!pass || !mapping || !write) {
    await finishFile(session, file, "success", entry.result.rows, null);
    return {
      ...entry.result,
      status: "success",
      message: tookPlace ?? (branch ? "None of its rows goes to this table." : "It has a header and no rows."),
    };
  }
  const [status, rows] = [pass.held > 0 ? "partial" : "success", pass.counts(true)] as const;
  const loadId = await addLoad(session, {
    fileId: file.id,
    runId: run.id,
    target: qualified(table),
    writeId: write.id,
    mappingId: mapping.id,
    input: entry.signature,
    kind: "file",
    loaded: rows.loaded,
    fileRows: pass.fileRows,
    skippedRows: pass.skip,
    continues: succession?.continues?.id,
    sketch: pass.sketch.finish(),
  });
  if (intake.checked) await addProfile(session, loadId, intake.checked);
  await finishFile(session, file, status, rows, mapping.id);

  const result: FileReport = {
    ...entry.result,
    status,
    rows,
    written: write.written,
    heldFor: pass.holding.commonest(),
  };
  if (tookPlace) result.message = tookPlace;
  if (succession?.continues)
    result.message = `The ${file.batch ? "source" : "file"} grew. Its first ${count(pass.skip, "row")} had been loaded before.`;
  if (file.batch?.watermark?.value && !branch)
    result.message = `It reaches to the cursor value ${file.batch.watermark.value}.`;
  return result;
}
