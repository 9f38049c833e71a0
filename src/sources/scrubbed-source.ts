import { createHash } from "node:crypto";
import { extname } from "node:path";
import { interruption, messageOf, SluiceError } from "../spec/errors.js";

import type { Scrub } from "./secrets.js";
import type { Offer, Source } from "./source.js";

interface Boundary {
  /** The setting that names the source. */
  place: string;
  scrub: Scrub;
  signal: AbortSignal | undefined;
}

/**
 * All that a source says passes through here, so that no secret gets out even where a server or a driver echoes one.
 * It opens the source when that is first needed.
 */
export function scrubbedSource(open: () => Source | Promise<Source>, boundary: Boundary): Source {
  let opening: Promise<Source> | undefined;
  const use = <T>(work: (source: Source) => Promise<T>) => {
    opening ??= Promise.resolve().then(open);
    return opening.then(work).catch((error) => {
      throw scrubbedError(error, boundary);
    });
  };
  return {
    offers: (window) => use(async (source) => (await source.offers(window)).map((it) => scrubbedOffer(it, boundary))),
    check: () => use(async (source) => boundary.scrub(await source.check())),
    // What was read is whole by now, so a failure to say goodbye changes nothing.
    close: async () => opening?.then((source) => source.close()).catch(() => {}),
  };
}

function scrubbedOffer(offer: Offer, boundary: Boundary): Offer {
  const { scrub } = boundary;
  const [name, ending] = [scrub(offer.name), scrub(extname(offer.name))];
  return {
    // The ending helps to tell the format.
    name: name.endsWith(ending) ? name : name + ending,
    address: offer.address && scrub(offer.address),
    // Two addresses may look alike once they are scrubbed.
    get version() {
      return offer.version && createHash("sha256").update(`${offer.address}\n${offer.version}`).digest("hex");
    },
    async *bytes() {
      try {
        yield* offer.bytes();
      } catch (error) {
        throw scrubbedError(error, boundary);
      }
    },
    watermark: () => offer.watermark?.() ?? null,
    warnings: () => (offer.warnings?.() ?? []).map(scrub),
  };
}

/** Without its cause, which may hold a request with its headers. */
function scrubbedError(error: unknown, { place, scrub, signal }: Boundary): SluiceError {
  if (signal?.aborted) return interruption();
  if (error instanceof SluiceError)
    return new SluiceError(error.code, scrub(error.problem), {
      place: error.place && scrub(error.place),
      remedy: scrub(error.remedy),
      retryable: error.retryable,
    });
  return new SluiceError("input", `it cannot be read (${scrub(messageOf(error))})`, {
    place,
    remedy: "Test its settings with: sluice check PIPELINE",
  });
}
