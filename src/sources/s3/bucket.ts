import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import type { S3Client } from "@aws-sdk/client-s3";
import { type ErrorCode, interruption, SluiceError } from "../../spec/errors.js";
import type { BucketSettings } from "../../spec/source-remote.js";
import { count } from "../../spec/words.js";
import type { Surroundings } from "../source.js";
import { createClient, credentialsOf } from "./client.js";
import { type Action, CHANGED, s3Error } from "./errors.js";

export interface S3Object {
  /** Its key. */
  path: string;
  size: number;
  etag: string | null;
  /** In milliseconds. */
  modified: number;
}

const sdk = () => import("@aws-sdk/client-s3");

const PART_BYTES = 8 << 20;
const MOST_PARTS = 10_000;

/** Servers differ in whether a listing quotes it. */
const bare = (etag: string | undefined) => etag?.replace(/^W\/|"/g, "") || null;

/** One bucket. Every failure is a SluiceError of the given code. The SDK is loaded by the first request. */
export class S3Bucket {
  private client: Promise<S3Client> | undefined;

  constructor(
    private readonly settings: BucketSettings,
    private readonly surroundings: Pick<Surroundings, "env" | "signal">,
    private readonly code: ErrorCode,
  ) {}

  addressOf(key: string): string {
    return `s3://${this.settings.bucket}/${key}`;
  }

  /** The objects whose keys start so. Unless it is `deep`, those past the next slash are given as `folders`. */
  async list(prefix: string, deep = false): Promise<{ objects: S3Object[]; folders: string[] }> {
    const [objects, folders, tokens] = [[] as S3Object[], new Set<string>(), new Set<string>()];
    try {
      const [client, { ListObjectsV2Command }] = await Promise.all([this.connect(), sdk()]);
      for (let token: string | undefined; ; ) {
        const command = new ListObjectsV2Command({
          Bucket: this.settings.bucket,
          Prefix: prefix,
          Delimiter: deep ? undefined : "/",
          ContinuationToken: token,
          // XML cannot carry every character that a key can.
          EncodingType: "url",
        });
        const page = await client.send(command, { abortSignal: this.surroundings.signal });
        const decode = (key = "") => (page.EncodingType === "url" ? decodeURIComponent(key.replaceAll("+", " ")) : key);
        for (const { Key, Size = 0, ETag, LastModified } of page.Contents ?? [])
          objects.push({
            path: decode(Key),
            size: Size,
            etag: bare(ETag),
            modified: Number(LastModified ?? Date.now()),
          });
        for (const { Prefix } of page.CommonPrefixes ?? []) folders.add(decode(Prefix));
        token = page.NextContinuationToken;
        if (page.IsTruncated === false || (page.Name && !page.IsTruncated && !token))
          return { objects, folders: [...folders] };
        if (!token || tokens.has(token))
          throw new SluiceError(this.code, "the server's answer is not a whole listing", {
            place: this.addressOf(prefix),
            remedy: "Check that the endpoint speaks S3, with ListObjectsV2.",
          });
        tokens.add(token);
      }
    } catch (error) {
      throw this.explain(error, "list", prefix);
    }
  }

  /** Throws unless it gave all of the object, as it was listed. */
  async *read({ path, size, etag }: S3Object): AsyncGenerator<Uint8Array, void> {
    const fail = (problem: string) =>
      new SluiceError(this.code, problem, { place: this.addressOf(path), remedy: "Run again.", retryable: true });
    let body: Readable | undefined;
    try {
      const [client, { GetObjectCommand }] = await Promise.all([this.connect(), sdk()]);
      const command = new GetObjectCommand({
        Bucket: this.settings.bucket,
        Key: path,
        IfMatch: etag ? `"${etag}"` : undefined,
      });
      const answer = await client.send(command, { abortSignal: this.surroundings.signal });
      body = answer.Body as Readable;
      // Not every server heeds If-Match.
      if ((etag && (bare(answer.ETag) ?? etag) !== etag) || (answer.ContentLength ?? size) !== size)
        throw fail(CHANGED);
      let received = 0;
      for await (const chunk of body) {
        received += chunk.length;
        yield chunk;
      }
      if (received !== size) throw fail(`${count(received, "byte")} came, of ${count(size, "byte")} listed`);
    } catch (error) {
      throw this.explain(error, "read", path);
    } finally {
      body?.destroy();
    }
  }

  /** The object appears whole or not at all. */
  async upload(key: string, file: string, size: number): Promise<void> {
    const { signal } = this.surroundings;
    const abortController = new AbortController();
    const abort = () => abortController.abort();
    let body: Readable | undefined;
    signal?.addEventListener("abort", abort);
    try {
      const [client, { Upload }] = await Promise.all([this.connect(), import("@aws-sdk/lib-storage")]);
      signal?.throwIfAborted();
      body = createReadStream(file, { highWaterMark: 1 << 20 });
      const params = { Bucket: this.settings.bucket, Key: key, Body: body };
      const partSize = Math.max(PART_BYTES, Math.ceil(size / MOST_PARTS));
      await new Upload({ client, params, partSize, queueSize: 3, abortController }).done();
    } catch (error) {
      throw this.explain(error, "write", key);
    } finally {
      body?.destroy();
      signal?.removeEventListener("abort", abort);
    }
  }

  /** One by one: GCS has no request that deletes many. */
  async remove(key: string): Promise<void> {
    try {
      const [client, { DeleteObjectCommand }] = await Promise.all([this.connect(), sdk()]);
      const command = new DeleteObjectCommand({ Bucket: this.settings.bucket, Key: key });
      await client.send(command, { abortSignal: this.surroundings.signal });
    } catch (error) {
      if ((error as Error).name !== "NoSuchKey") throw this.explain(error, "delete", key);
    }
  }

  async close(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    (await client?.catch(() => undefined))?.destroy();
  }

  private connect(): Promise<S3Client> {
    this.client ??= createClient(this.settings, this.surroundings.env);
    return this.client;
  }

  private explain(error: unknown, action: Action, key: string): SluiceError {
    if (this.surroundings.signal?.aborted) return interruption();
    const secrets = Object.values(credentialsOf(this.settings, this.surroundings.env) ?? {});
    return s3Error(error, { code: this.code, place: this.addressOf(key), action, secrets });
  }
}
