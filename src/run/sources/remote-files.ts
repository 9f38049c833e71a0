import { qualified } from "../../postgres/table-name.js";
import type { SourceFacts } from "../../sources/open-source.js";
import type { Offer, Source } from "../../sources/source.js";
import { SluiceError } from "../../spec/errors.js";
import { readFile } from "../../store/files.js";
import { noteRemoteFile, type TakenFile, takenFiles } from "../../store/remote-files.js";
import type { Arrival } from "../arrival.js";
import type { Job } from "../job.js";
import { keptInput } from "../kept-input.js";
import type { Input } from "../load/entry.js";
import { download } from "./download.js";

/** Every file of the source, as a folder's would be. One whose content is known is skipped by its hash, unread. */
export async function fileInputs(job: Job, source: Source, { place }: SourceFacts): Promise<Input[]> {
  const { run, ids } = job;
  const offers = await source.offers({ watermark: null });
  if (offers.length === 0) run.warnings.push(`No file matches ${place}.`);
  const taken = job.force ? undefined : await takenFiles(run.database, ids.id, qualified(job.table));
  const inputs: Input[] = [];
  for (const [n, offer] of offers.entries()) {
    const { name, address } = offer;
    run.progress(name, "extract", n / offers.length);
    const known = address === null ? undefined : taken?.get(address);
    const isKnown = known !== undefined && known.version === offer.version;
    const arrival = isKnown ? knownArrival(job, offer, known) : await download(job, offer);
    const { version } = offer;
    if (arrival.size === 0) {
      run.warn(name, ["It is empty, and was left out."]);
      continue;
    }
    if (address !== null && version !== null && !isKnown)
      await noteRemoteFile(run.database, ids.id, { address, version, hash: arrival.hash, size: arrival.size });
    inputs.push({ name, isFound: true, arrive: async () => arrival });
  }
  return inputs;
}

/** Its bytes are needed only if it waits, or goes in again beside a changed file of the same replace. */
function knownArrival(job: Job, offer: Offer, { hash, size, fileId }: TakenFile): Arrival {
  const fetch = async () => {
    const { raw } = job.run.context;
    if (fileId === null && (await raw.fetch(hash))) return raw.share(hash);
    const anew = async () => {
      const again = await download(job, offer);
      if (again.hash === hash) return again.keep();
      throw new SluiceError("input", "its content has changed, though its version has not", {
        place: offer.name,
        remedy: "Run again with --force.",
      });
    };
    if (fileId === null) return anew();
    return (await keptInput(job.run, await readFile(job.run.database, fileId)).arrive()).keep().catch(anew);
  };
  // An offer is read once, and each table of a routed pipeline asks.
  let fetching: Promise<string> | undefined;
  return { name: offer.name, path: offer.address, hash, size, isRemote: true, keep: () => (fetching ??= fetch()) };
}
