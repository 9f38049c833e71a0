import { cutAtDate, findOutOfOrder, findTwoDates } from "../../core/dated-names.js";
import type { Queryable } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { modeOf } from "../../spec/mode.js";
import { latestLoads } from "../../store/loads.js";
import type { Job } from "../job.js";
import type { Entry } from "./entry.js";

/** Among so many names of a daily source, one shows whether the day comes first. */
const TELLING_LOADS = 15;

/** Says where the dates in the names of a run's files speak against the way in which they go in. */
export async function noteFileOrder(database: Queryable, job: Job, all: Entry[], loading: Entry[]): Promise<void> {
  const {
    run,
    table,
    pipeline: { target },
  } = job;
  if (modeOf(target) === "append" || !loading.some(({ name }) => cutAtDate(name))) return;
  const names = (entries: Entry[]) => entries.map(({ name }) => name);
  if (modeOf(target) === "replace") {
    const found = findTwoDates(names(loading.filter(({ isFound }) => isFound)));
    if (found)
      run.warnings.push(
        `A replace takes all the files of its source together, so the table gets the rows of both ${found[0]} and ${found[1]}. If each is a whole snapshot, keep only the newest there, or name it.`,
      );
    return;
  }
  if (target.latestBy) return;
  const loaded = (await latestLoads(database, qualified(table), TELLING_LOADS)).map(({ name }) => name);
  const inTurn = [...loaded.slice(0, 1).filter((name) => !names(loading).includes(name)), ...names(loading)];
  const found = findOutOfOrder(inTurn, [...loaded, ...names(all)]);
  if (found)
    run.warnings.push(
      `${found[1]} goes in after ${found[0]}, and its rows win, though by its name it may be the earlier. If it is, undo this run, and load the files in their order.`,
    );
}
