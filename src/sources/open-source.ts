import { createHash } from "node:crypto";
import { modeOf } from "../spec/mode.js";
import { type Pipeline, type RemoteKind, remoteKindOf, targetsOf } from "../spec/pipeline.js";
import { isSecret } from "./find-secrets.js";
import { scrubbedSource } from "./scrubbed-source.js";
import type { Scrub } from "./secrets.js";
import type { Source, Surroundings } from "./source.js";

/** What is known of a source from its settings. */
export interface SourceFacts {
  /** The setting that names it. */
  place: `source.${RemoteKind}`;
  /** Otherwise it gives files. */
  givesRecords: boolean;
  hasCursor: boolean;
  /** A hash of which records it gives, in which order. A watermark holds for one feed, whatever the credentials. */
  feed: string;
}

export function describeSource(pipeline: Pipeline): SourceFacts | undefined {
  const kind = remoteKindOf(pipeline);
  if (!kind) return undefined;
  const { sql, rest } = pipeline.source;
  const selection = sql
    ? [locationOf(sql.url, {}, namesDatabase), sql.table, sql.query?.trim().replace(/\s+/g, " "), sql.cursor]
    : rest && [locationOf(rest.url, { ...rest.query, ...rest.body }), rest.records, rest.cursor];
  return {
    place: `source.${kind}`,
    givesRecords: selection !== undefined,
    hasCursor: (sql ?? rest)?.cursor !== undefined,
    feed: createHash("sha256")
      .update(JSON.stringify([kind, selection]))
      .digest("hex"),
  };
}

/** The server, the path and the parameters that are no secret. */
function locationOf(text: string, more: object = {}, isChosen = (_name: string) => true): string[] {
  if (!URL.canParse(text)) return [];
  const { host, pathname, searchParams } = new URL(text);
  const parameters = [...searchParams, ...Object.entries(more)].filter(
    ([name, value]) => isChosen(name) && !(typeof value === "string" && isSecret(name, value)),
  );
  return [host + pathname, ...parameters.map((pair) => JSON.stringify(pair)).sort()];
}

/** The others say how to connect, and not to what. */
const namesDatabase = (parameter: string) => /^(?:host|port|socket\w*|db(?:name)?|options)$/i.test(parameter);

/** A pipeline's remote source. It connects when it is first used, and says nothing that `scrub` has not seen. */
export function openSource(pipeline: Pipeline, surroundings: Surroundings, scrub: Scrub): Source {
  const { sql, rest, url, s3, sftp } = pipeline.source;
  const anyOrder = modeOf(pipeline.target) === "append" && !pipeline.target.key && !pipeline.routes;
  const isAppend = targetsOf(pipeline).some((target) => modeOf(target) === "append");
  const open = async () => {
    if (sql) return (await import("./sql/open-sql.js")).openSql({ ...sql, anyOrder, isAppend }, surroundings);
    if (rest) return (await import("./http/open-rest.js")).openRest({ ...rest, isAppend }, surroundings);
    if (url) return (await import("./http/open-url.js")).openUrl(url, surroundings);
    if (s3) return (await import("./s3/open-s3.js")).openS3(s3, surroundings);
    if (sftp) return (await import("./sftp/open-sftp.js")).openSftp(sftp, surroundings);
    throw new Error("the pipeline has no remote source");
  };
  return scrubbedSource(open, { place: `source.${remoteKindOf(pipeline)}`, scrub, signal: surroundings.signal });
}
