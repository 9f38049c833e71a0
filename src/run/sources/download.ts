import type { Offer } from "../../sources/source.js";
import { type Arrival, arrive } from "../arrival.js";
import type { Job } from "../job.js";

/** Puts an offer's bytes into the raw store. */
export async function download({ run }: Job, offer: Offer): Promise<Arrival> {
  const arrival = await arrive({ name: offer.name, bytes: offer.bytes() }, run.context.raw);
  run.warn(offer.name, offer.warnings?.() ?? []);
  return { ...arrival, path: offer.address, isRemote: true };
}
