// An HTTP server on loopback that answers as a test tells it to.
//
//   const api = await apiServer(({ query }) => ({ json: { data: items(5).slice(query.offset) } }));
//   const { records } = await readRest({ url: `${api.url}/items`, paging: "offset" });
import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { openRest } from "../../src/sources/http/open-rest.js";
import { restSourceSchema } from "../../src/spec/source-http.js";

/**
 * `answer` gets each request, with `n` counting from 1, and gives `{ status, headers, json or body }`. With `cut`, the
 * connection ends half way through the body; with `stall`, it stays open there; with `unframed`, no length is sent.
 */
export async function apiServer(answer) {
  const api = { url: "", requests: [], answer };
  const server = createServer(async (incoming, response) => {
    const { pathname: path, searchParams, search } = new URL(incoming.url, api.url);
    const body = Buffer.concat(await incoming.toArray()).toString();
    const { method, headers } = incoming;
    const request = {
      n: api.requests.length + 1,
      method,
      path,
      search,
      query: Object.fromEntries(searchParams),
      headers,
      body,
    };
    api.requests.push(request);
    const reply = await api.answer(request);
    const bytes = Buffer.from(reply.body ?? ("json" in reply ? JSON.stringify(reply.json) : ""));
    const half = bytes.subarray(0, bytes.length >> 1);
    if (reply.unframed) return void incoming.socket.end(`HTTP/1.0 200 OK\r\n\r\n${reply.cut ? half : bytes}`);
    response.writeHead(reply.status ?? 200, { "content-length": bytes.length, ...reply.headers });
    if (method === "HEAD" || !(reply.cut || reply.stall)) response.end(bytes);
    else response.write(half, () => reply.cut && incoming.socket.destroy());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  api.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return api;
}

export const NO_WAIT = { firstWaitSeconds: 0 };

/** Records with the ids from 1 to `count`. */
export const items = (count) => Array.from({ length: count }, (_, n) => ({ id: n + 1, name: `item ${n + 1}` }));

export async function textOf(offer) {
  const chunks = [];
  for await (const chunk of offer.bytes()) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks).toString();
}

export function restSource(settings, surroundings = {}) {
  const source = openRest(restSourceSchema.parse({ retry: NO_WAIT, ...settings }), {
    folder: ".",
    env: {},
    ...surroundings,
  });
  onTestFinished(() => source.close());
  return source;
}

/** One run's reading of a REST source. The watermark has been through JSON, as a stored one has. */
export async function readRest(settings, window = {}, surroundings = {}) {
  const [offer] = await restSource(settings, surroundings).offers({ watermark: null, ...window });
  const text = await textOf(offer);
  const records = text
    .split("\n")
    .filter(Boolean)
    .flatMap((line) => JSON.parse(line));
  const watermark = JSON.parse(JSON.stringify(offer.watermark()));
  return { name: offer.name, text, records, ids: records.map(({ id }) => id), watermark, warnings: offer.warnings() };
}
