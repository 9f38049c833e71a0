import { sendFile } from "../api/client.js";
import { size } from "../format.js";
import { goTo } from "../router.js";

/** Said before the upload, since a server that refuses a large body may just close the connection. */
export function checkSize(file: File, maxBytes = Number.POSITIVE_INFINITY): void {
  if (file.size > maxBytes)
    throw new Error(
      `${file.name} is ${size(file.size)}, and the limit is ${size(maxBytes)}. Split it into smaller files.`,
    );
}

/** Opens the run if there is one, and else the list. */
export const showRuns = (runs: string[]) => goTo("runs", ...(runs.length === 1 ? runs : []));

/** Each file is a run of its own. One that is refused does not keep the others back. */
export async function sendFiles(pipeline: string, files: File[], maxBytes: number | undefined): Promise<void> {
  const runs: string[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    try {
      checkSize(file, maxBytes);
      runs.push((await sendFile("uploadFile", { params: { pipeline }, query: { name: file.name } }, file)).run);
    } catch (error) {
      const { message } = error as Error;
      refusals.push(message.startsWith(file.name) ? message : `${file.name}: ${message}`);
    }
  }
  if (refusals.length === 0) return showRuns(runs);
  throw new Error([...refusals, ...(runs.length > 0 ? ["The others were sent, and are under Runs."] : [])].join(" "));
}
