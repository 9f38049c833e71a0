import type { Offer } from "../../sources/source.js";
import type { Arrival } from "../arrival.js";
import type { Job } from "../job.js";

/** Puts an offer's bytes into the raw store. They are shared only once they are to be loaded, and not by a dry run. */
export async function download({ run }: Job, offer: Offer): Promise<Arrival> {
  const { raw } = run.context;
  const { hash, size } = await raw.write(offer.bytes());
  run.warn(offer.name, offer.warnings?.() ?? []);
  const keep = async () => (run.dryRun ? raw.pathOf(hash) : raw.share(hash));
  return { name: offer.name, path: offer.address, isRemote: true, hash, size, keep };
}
