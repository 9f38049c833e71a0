import { findFiles } from "../../sources/find-files.js";
import type { Offer } from "../../sources/source.js";
import { SluiceError } from "../../spec/errors.js";
import { remoteKindOf } from "../../spec/pipeline.js";
import type { Context } from "../context.js";
import type { OpenPipeline } from "../open-pipeline.js";
import { shortPath } from "../run-files.js";
import { sourceOf } from "../sources/source-task.js";
import type { Inputs } from "./study-files.js";

const SAMPLE_RECORDS = 5000;
/** The last by name, which are most like those to come. */
const SAMPLE_FILES = 5;

/** Has `work` look at some of what a pipeline's source holds. Nothing is noted, so a run still takes all. */
export async function withSample<T>(context: Context, open: OpenPipeline, work: (inputs: Inputs) => Promise<T>) {
  const nothing = () =>
    new SluiceError("input", "the source has nothing to look at", {
      place: open.path ?? undefined,
      remedy: "Wait until it has, or name a file like those to come: sluice onboard PIPELINE FILE",
    });
  if (!remoteKindOf(open.pipeline)) {
    const files = await findFiles([open.pipeline.source.files ?? []].flat(), open.folder);
    if (files.length === 0) throw nothing();
    return work(files.slice(-SAMPLE_FILES).map(shortPath));
  }
  const source = sourceOf(context, open);
  async function* inputs() {
    let given = 0;
    for (const offer of (await source.offers({ watermark: null, sample: SAMPLE_RECORDS })).slice(-SAMPLE_FILES)) {
      const bytes = await bytesIfAny(offer);
      if (!bytes) continue;
      given++;
      yield { name: offer.name, bytes };
    }
    if (given === 0) throw nothing();
  }
  return work(inputs()).finally(() => source.close());
}

async function bytesIfAny(offer: Offer): Promise<ReturnType<Offer["bytes"]> | null> {
  const rest = offer.bytes()[Symbol.asyncIterator]();
  let first = await rest.next();
  while (!first.done && first.value.length === 0) first = await rest.next();
  if (first.done) return null;
  const { value } = first;
  return (async function* () {
    yield value;
    yield* { [Symbol.asyncIterator]: () => rest };
  })();
}
