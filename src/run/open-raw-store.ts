import { S3Bucket } from "../sources/s3/bucket.js";
import type { Surroundings } from "../sources/source.js";
import { SluiceError } from "../spec/errors.js";
import { bucketSchema } from "../spec/source-remote.js";
import { SharedRawFiles } from "../store/shared-raw-files.js";

const OPTIONS = ["endpoint", "region", "pathStyle", "timeoutSeconds"];

/** From `s3://bucket/prefix?endpoint=...`. No error quotes the address, in case a secret was put into it. */
export function openRawStore(address: string, surroundings: Pick<Surroundings, "env" | "signal">): SharedRawFiles {
  const fail = (problem: string) =>
    new SluiceError("usage", problem, {
      place: "SLUICE_RAW_STORE",
      remedy: "Write it as s3://BUCKET/PREFIX, with any options after a ?; docs/source-files.md lists them.",
    });
  const [, bucket, path = "", search] = /^s3:\/\/([\w.-]+)(?:\/([^?]*))?(?:\?(.*))?$/.exec(address) ?? [];
  if (!bucket) throw fail("this is not an address in S3");
  const options = Object.fromEntries(new URLSearchParams(search));
  if (Object.keys(options).some((name) => !OPTIONS.includes(name))) throw fail("it has an option that is not known");
  const { pathStyle, timeoutSeconds } = options;
  const parsed = bucketSchema.safeParse({
    ...options,
    bucket,
    pathStyle: pathStyle === "true" || pathStyle === "false" ? pathStyle === "true" : pathStyle,
    timeoutSeconds: timeoutSeconds && Number(timeoutSeconds),
  });
  if (!parsed.success) throw fail(`its ${String(parsed.error.issues[0]?.path[0])} is not valid`);
  const prefix = path.split("/").filter(Boolean).join("/");
  return new SharedRawFiles(new S3Bucket(parsed.data, surroundings, "storage"), prefix);
}
