import { createHash } from "node:crypto";
import { SluiceError } from "../../spec/errors.js";
import type { UrlSettings } from "../../spec/source-http.js";
import { count } from "../../spec/words.js";
import { decoded } from "../percent.js";
import type { Offer, Source, Surroundings } from "../source.js";
import { HttpClient } from "./client.js";
import { StatusError } from "./faults.js";
import { withoutStandIn } from "./stand-in.js";
import { header, type Request, type Response, serverTime } from "./transport.js";

/** Last-Modified counts whole seconds, so a file that is younger than this could change again under the same one. */
const SETTLED_MS = 2000;

/** The one file at an HTTP(S) URL. */
export function openUrl(settings: UrlSettings, surroundings: Surroundings): Source {
  const client = new HttpClient(typeof settings === "string" ? { url: settings } : settings, surroundings, "silence");
  const address = client.secrets.address(client.url);
  const name = decoded(address.split("/").findLast(Boolean) ?? "").replace(/[\p{Cc}/\\]/gu, "_");
  // A compressed answer would have another ETag than the answer to HEAD.
  const get: Request = { method: "GET", url: client.url, headers: { accept: "*/*", "accept-encoding": "identity" } };

  /** The file's headers. Where HEAD is refused, as by a signed URL, they come with its first byte. */
  async function peek(): Promise<Response | null> {
    const headersOnly = async (response: Response) => {
      response.discard();
      return response;
    };
    try {
      return await client.fetch({ ...get, method: "HEAD" }, address, headersOnly, { times: 0 });
    } catch {
      const firstByte = { ...get, headers: { ...get.headers, range: "bytes=0-0" } };
      return client.fetch(firstByte, address, headersOnly).catch((error) => {
        if (error instanceof StatusError && error.status === 416) return null;
        throw error;
      });
    }
  }

  async function download(): Promise<Response> {
    const response = await client.fetch(get, address, async (answer) => answer);
    if (response.status === 200 || response.status === 203) return response;
    response.discard();
    throw new SluiceError("input", `the server answered ${response.status}, not with the whole file`, {
      place: address,
      remedy: "Check the url, or run it again once the file is ready.",
    });
  }

  async function* content(response: Response): AsyncIterable<Buffer> {
    try {
      yield* withoutStandIn(response, { name, address, url: client.url }, client.secrets);
    } catch (error) {
      throw client.explain(error, address);
    }
  }

  return {
    async offers() {
      const listed = await peek();
      const warnings: string[] = [];
      const offer: Offer = {
        name,
        address,
        version: listed && versionOf(listed, client.url),
        async *bytes() {
          const response = await download();
          // Other content must not be remembered under the version that was listed.
          if (listed && validators(response) !== validators(listed)) offer.version = null;
          if (!response.isFramed)
            warnings.push("The server gave no length, so a download that was cut would not show.");
          yield* content(response);
        },
        warnings: () => warnings,
      };
      return [offer];
    },
    async check() {
      const response = await download();
      for await (const _ of content(response)) break;
      const size = header(response, "content-length");
      return size ? `a file of ${count(Number(size), "byte")}` : "a file";
    },
    close: async () => client.close(),
  };
}

function validators(response: Response): string {
  return JSON.stringify([response.url.pathname, header(response, "etag"), header(response, "last-modified")]);
}

/** The query is part of it, since it may choose the file and the address leaves it out. */
function versionOf(response: Response, url: URL): string | null {
  const now = serverTime(response);
  const isSettled = now - Date.parse(header(response, "last-modified") ?? "") >= SETTLED_MS;
  if (!header(response, "etag") && !isSettled) return null;
  const size = header(response, "content-range")?.split("/")[1] ?? header(response, "content-length");
  return createHash("sha256")
    .update([url.search, validators(response), size].join("\n"))
    .digest("hex");
}
