import { causeOf } from "../../core/settle/inquiry.js";
import type { FileReport } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { filesOfRun, type StoredFile } from "../../store/files.js";
import { carryDecisions, countDecisions } from "../../store/held-rows.js";
import { recountWaits } from "../../store/questions.js";
import { type Job, withBranches } from "../job.js";
import { blankResult } from "../load/entry.js";
import { failWith, withTableLock } from "../load/load-files.js";
import { releaseRows } from "../review/release.js";

const CAUSE = causeOf("edit", "replayed");

/** After a replay of these files: a row that is held once more is edited or dismissed as it was before. */
export async function carryEdits(trunk: Job, earlier: StoredFile[]): Promise<void> {
  const { run } = trunk;
  for (const before of earlier) {
    const { edited, dismissed } = await countDecisions(run.database, before.id);
    const job = withBranches(trunk).find(({ ids }) => ids.id === before.pipelineId);
    if (edited + dismissed === 0 || !job) continue;
    if (run.dryRun) {
      run.warn(before.name, ["A dry run leaves out what was edited or dismissed among its held rows."]);
      continue;
    }
    const file = (await filesOfRun(run.database, run.id)).find(
      ({ pipelineId, name, hash }) => pipelineId === job.ids.id && name === before.name && hash === before.hash,
    );
    const released = blankResult(job, before.name);
    const result = run.files.find((each) => each.file === released.file && each.table === released.table);
    if (!file || !result || result.status === "failed" || result.status === "skipped") continue;

    let carried = 0;
    try {
      if (file.status === "partial")
        carried = await withTableLock(job, (session) =>
          session.transaction(async () => {
            const rows = await carryDecisions(session, before.id, file.id, CAUSE);
            await (rows > 0 ? releaseRows(job, session, file, CAUSE, released) : recountWaits(session, file.id));
            return rows;
          }),
        );
      if (carried > 0) addRelease(result, released);
    } catch (error) {
      failWith(error, [released]);
      run.warn(file.name, [`Its held rows could not be edited again: ${released.message}`]);
    }
    if (carried < edited)
      run.warn(file.name, [
        `${count(edited - carried, "edit")} of its held rows did not carry over: those rows go by what the file has.`,
      ]);
  }
}

/** The released rows were counted as held. */
function addRelease(result: FileReport, { rows, written }: FileReport): void {
  for (const fate of ["loaded", "filtered", "duplicate"] as const) result.rows[fate] += rows[fate];
  result.rows.held -= rows.read - rows.held;
  for (const fate of ["inserted", "updated", "unchanged"] as const)
    if (result.written && written) result.written[fate] += written[fate];
  result.message = `${count(rows.read, "held row was", "held rows were")} edited as before.`;
  if (result.rows.held === 0) Object.assign(result, { status: "success", heldFor: [] });
}
