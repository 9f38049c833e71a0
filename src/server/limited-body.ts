import type { FastifyRequest } from "fastify";
import type { Bytes } from "../run/service/enqueue.js";
import { Refusal } from "./faults.js";

/** It throws if the sender breaks off, so that half a file is never taken for the whole. */
export async function* limitedBody({ raw, headers }: FastifyRequest, most: number): Bytes {
  const tooLarge = new Refusal(413, `It is over ${most / 1e6} MB. Split it, or start the service with --max-upload.`);
  if (Number(headers["content-length"]) > most) throw tooLarge;
  if (headers["content-type"]?.startsWith("multipart/"))
    throw new Refusal(415, "Send the file itself as the body, not a form: curl --data-binary @FILE");
  let size = 0;
  try {
    // Left open on a fault, so that the answer can still be sent.
    for await (const chunk of raw.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > most) break;
      yield chunk;
    }
  } catch {
    throw new Refusal(400, "The upload broke off. Send it again.");
  }
  if (size > most) throw tooLarge;
}
