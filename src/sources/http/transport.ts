import { Agent as HttpAgent, request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import { Agent as HttpsAgent, request as httpsRequest } from "node:https";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";

export interface Request {
  method: "GET" | "HEAD" | "POST";
  url: URL;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body?: string | undefined;
}

export interface Response {
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  /** False when only the end of the connection marks the end of the body, so that a cut does not show. */
  isFramed: boolean;
  /** Throws if the body is cut. */
  chunks(): AsyncIterable<Buffer>;
  discard(): void;
}

export interface TimeLimit {
  seconds: number;
  /** A page must be whole in that time. A file may take any time, but not stall for so long. */
  of: "whole" | "silence";
}

/** Sends single requests. Not `fetch`, which takes a compressed body that was cut for a whole one. */
export class Transport {
  private readonly http = new HttpAgent({ keepAlive: true });
  private readonly https = new HttpsAgent({ keepAlive: true });

  constructor(
    private readonly limit: TimeLimit,
    private readonly signal: AbortSignal,
  ) {}

  async send({ method, url, headers, body }: Request): Promise<Response> {
    const { limit, signal } = this;
    signal.throwIfAborted();
    const [start, agent] = url.protocol === "https:" ? [httpsRequest, this.https] : [httpRequest, this.http];
    const request = start(url, { method, headers, agent, signal });
    let message: IncomingMessage | undefined;
    const arm = () =>
      setTimeout(() => {
        (message ?? request).destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" }));
      }, limit.seconds * 1000).unref();
    let timer = arm();
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on("response", resolve).on("error", reject).end(body);
    }).catch((error) => {
      clearTimeout(timer);
      throw error;
    });
    // A fault before the body is read shows when it is read.
    message = answer.on("error", () => {});
    if (limit.of === "silence") clearTimeout(timer);
    const discard = () => {
      clearTimeout(timer);
      if (answer.complete) answer.resume();
      else answer.destroy();
    };
    async function* chunks(): AsyncIterable<Buffer> {
      try {
        if (limit.of === "silence") timer = arm();
        for await (const chunk of decompressed(answer)) {
          // The time that the reader takes is not the server's silence.
          if (limit.of === "silence") clearTimeout(timer);
          yield chunk;
          if (limit.of === "silence") timer = arm();
        }
        signal.throwIfAborted();
      } finally {
        discard();
      }
    }
    const isFramed = ["content-length", "transfer-encoding"].some((name) => name in answer.headers);
    return { url, status: answer.statusCode ?? 0, headers: answer.headers, isFramed, chunks, discard };
  }

  close(): void {
    this.http.destroy();
    this.https.destroy();
  }
}

function decompressed(message: IncomingMessage): Readable {
  const encoding = message.headers["content-encoding"]?.trim().toLowerCase() ?? "";
  if (encoding === "br") return pipeline(message, createBrotliDecompress(), () => {});
  return /^((x-)?gzip|deflate)$/.test(encoding) ? pipeline(message, createUnzip(), () => {}) : message;
}

/** The body, and whether that is all of it: reading stops once it is past `most` bytes. */
export async function readBody(response: Response, most: number): Promise<{ bytes: Buffer; isWhole: boolean }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response.chunks()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > most) break;
  }
  return { bytes: Buffer.concat(chunks), isWhole: size <= most };
}

export function header({ headers }: Pick<Response, "headers">, name: string): string | undefined {
  const value = headers[name];
  return Array.isArray(value) ? value.join(", ") : value;
}

/** In milliseconds, by the server's own clock where it tells that: this machine's may differ. */
export function serverTime(response: Response): number {
  return Date.parse(header(response, "date") ?? "") || Date.now();
}
