import type { StoredFile } from "../../store/files.js";
import { continuedBy } from "../../store/loads.js";
import type { Job } from "../job.js";
import type { Succession } from "../load/again/succession.js";

/** In a replay, a file that had grown brings only its tail again. Elsewhere that is found out anew. */
export async function successionOf({ run, replays }: Job, file: StoredFile): Promise<Succession | undefined> {
  return replays === undefined ? undefined : { continues: await continuedBy(run.database, replays, file.place) };
}
