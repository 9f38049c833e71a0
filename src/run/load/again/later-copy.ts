import { causeOf, type Inquiry } from "../../../core/settle/inquiry.js";
import { qualified } from "../../../postgres/table-name.js";
import { shortId } from "../../../spec/report.js";
import type { TableName } from "../../../spec/target.js";
import { count } from "../../../spec/words.js";
import { type Load, loadsOfName, loadsOfPath } from "../../../store/loads.js";
import { nameOf } from "../../arrival.js";
import type { FileJob } from "../../job.js";
import { isStartOf } from "./beside-raw.js";
import { isMostly, overlapsWith } from "./overlap.js";

/** The loads of the file's path, the newest first. An upload has no path, and is known by its name. */
export async function namesakesIn({ run, file }: FileJob, table: TableName): Promise<Load[]> {
  if (file.path === null && file.name === nameOf("-")) return [];
  const loads = await (file.path === null ? loadsOfName : loadsOfPath)(
    run.database,
    qualified(table),
    file.path ?? file.name,
  );
  return loads.filter(({ part }) => part === file.part);
}

/** While a file waited, it may have been corrected, or have grown, and loaded. Gives that load if the file is to stay out. */
export async function findLaterCopy(job: FileJob, inquiry: Inquiry): Promise<Load | undefined> {
  const { file, input, table, branch } = job;
  if (file.place === file.id) return undefined;
  const later = (await namesakesIn(job, branch?.trunk.table ?? table)).filter(({ place }) => place > file.place);
  const overlaps = (await overlapsWith(input, later)).filter(isMostly);
  for (const { load } of overlaps) if (await isStartOf(job, load)) return load;
  const [overlap] = overlaps;
  if (!overlap) return undefined;
  const { load, rows, shared } = overlap;
  const answer = inquiry.ask({
    cause: causeOf("later copy", String(load.id), file.hash),
    stage: "load",
    column: null,
    question: `While ${file.name} waited, a later copy with most of its rows was loaded. Should the earlier copy be left out, or added?`,
    options: ["skip", "add"],
    evidence: [
      `It has ${count(rows, "row")}. The later copy had ${count(load.fileRows, "row")}, and was loaded by run ${shortId(load.runId)}.`,
      `About ${count(Math.min(shared, rows), "row")} are in both: "add" would load these a second time, and "skip" loads none of the others.`,
    ],
  });
  return answer === "skip" ? load : undefined;
}
