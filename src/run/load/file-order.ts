import { findOutOfOrder, findTwoDates } from "../../core/dated-names.js";
import { modeOf } from "../../spec/mode.js";
import type { Job } from "../job.js";
import type { Entry } from "./entry.js";

/** Says where the dates in the names of a run's files speak against the way in which they go in. */
export function noteFileOrder({ run, pipeline: { target } }: Job, all: Entry[], loading: Entry[]): void {
  if (loading.length < 2) return;
  const names = (entries: Entry[]) => entries.map(({ name }) => name);
  if (modeOf(target) === "replace") {
    const found = findTwoDates(names(loading.filter(({ isFound }) => isFound)));
    if (found)
      run.warnings.push(
        `A replace takes all the files of its source together, so the table gets the rows of both ${found[0]} and ${found[1]}. If each is a whole snapshot, keep only the newest there, or name it.`,
      );
    return;
  }
  const found = !target.latestBy && findOutOfOrder(names(all), names(loading));
  if (found)
    run.warnings.push(
      `${found[1]} goes in after ${found[0]}, and its rows win, though by its name it may be the earlier. If it is, undo this run and name the files in their order.`,
    );
}
