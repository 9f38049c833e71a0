// An address in the place of a file, for `load` and `onboard`: a source with no pipeline file.
import { scrubberOf } from "../../sources/secrets.js";
import { SluiceError } from "../../spec/errors.js";
import type { Pipeline } from "../../spec/pipeline.js";
import type { FileInput } from "../arrival.js";
import type { OpenPipeline } from "../open-pipeline.js";

export interface Addressed {
  source: { url: string } | { s3: { bucket: string; files: string } };
  /** Its file's, without the query. */
  name: string;
  /** It has a login or a query, so it must not be written down. */
  mayBeSecret: boolean;
}

export function readAddress(address: string, all: FileInput[]): Addressed {
  if (all.length > 1)
    throw new SluiceError("usage", "an address cannot be given beside other files", {
      remedy: "Give each by itself. An s3:// address may have a * in it.",
    });
  const [, bucket, files] = /^s3:\/\/([\w.-]+)\/(.+)$/is.exec(address) ?? [];
  if (bucket && files) return { source: { s3: { bucket, files } }, name: files, mayBeSecret: false };
  const url = /^http/i.test(address) && URL.canParse(address) ? new URL(address) : null;
  if (!url)
    throw new SluiceError("usage", "the address cannot be read", {
      remedy: "Write it as https://HOST/PATH or s3://BUCKET/KEY.",
    });
  const name = url.pathname.replace(/(?:%[\da-f]{2})+/gi, (code) =>
    Buffer.from(code.replaceAll("%", ""), "hex").toString(),
  );
  return { source: { url: address }, name, mayBeSecret: Boolean(url.search || url.username || url.password) };
}

export const openAddressed = (pipeline: Pipeline, { source }: Addressed): OpenPipeline => ({
  pipeline,
  path: null,
  folder: process.cwd(),
  scrub: scrubberOf(source, []),
});
